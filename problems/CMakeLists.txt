ppgtr_library(problems
  ppgtr_multiprecision fmt::fmt nlohmann_json::nlohmann_json csv Threads::Threads)
ppgtr_embed(ppgtr_problems embedded_tables ${PROJECT_SOURCE_DIR}/data/tables *.csv)

# Stored results travel between machines, so no compiler may fuse a product and a sum on its own.
target_compile_options(ppgtr_problems PRIVATE -ffp-contract=off)

ppgtr_tests(problems ${CMAKE_CURRENT_SOURCE_DIR}/tests ppgtr_problems)

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/CMakeLists.txt)
  add_subdirectory(fuzz)
endif()
