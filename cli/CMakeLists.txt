find_package(CLI11 REQUIRED)

add_executable(ppgtr)
ppgtr_add_sources(ppgtr ${CMAKE_CURRENT_SOURCE_DIR} tests)
target_link_libraries(ppgtr PRIVATE ppgtr_theory_checks ppgtr_experiments CLI11::CLI11 fmt::fmt)
target_compile_definitions(ppgtr PRIVATE PPGTR_VERSION="${PROJECT_VERSION}")
# Parsing and printing gain nothing from optimisation, which would triple their compile time.
target_compile_options(ppgtr PRIVATE -O0)
set_target_properties(ppgtr PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Each script of tests/ drives the built command, in a scratch folder of its own.
if(PPGTR_BUILD_TESTS)
  file(GLOB scripts CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/tests/*_test.sh)
  foreach(script ${scripts})
    cmake_path(GET script STEM name)
    add_test(NAME cli.${name} COMMAND bash ${script} $<TARGET_FILE:ppgtr>)
    set_tests_properties(cli.${name} PROPERTIES SKIP_RETURN_CODE 77)
  endforeach()
endif()
