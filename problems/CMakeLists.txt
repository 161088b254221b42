ppgtr_library(problems ppgtr_support)
ppgtr_embed(ppgtr_problems embedded_tables ${PROJECT_SOURCE_DIR}/data/tables *.csv)

# Stored results travel between machines, so no compiler may fuse a product and a sum on its own.
target_compile_options(ppgtr_problems PRIVATE -ffp-contract=off)
target_link_libraries(ppgtr_problems PRIVATE sleef)

# Only these two files use wide instructions, and the processor is asked before either is called.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set_source_files_properties(graph/instances/kernel_avx.cpp PROPERTIES COMPILE_OPTIONS -mavx)
  set_source_files_properties(graph/instances/kernel_avx512.cpp PROPERTIES COMPILE_OPTIONS -mavx512f)
endif()

ppgtr_tests(problems ${CMAKE_CURRENT_SOURCE_DIR}/tests ppgtr_problems)
