# Nothing refers to a command by name, so a linker would leave it in an archive. The commands go to
# each program as objects instead.
add_library(ppgtr_commands OBJECT)
ppgtr_add_sources(ppgtr_commands ${CMAKE_CURRENT_SOURCE_DIR}/commands)
target_link_libraries(ppgtr_commands PRIVATE ppgtr_theory_checks ppgtr_experiments CLI11::CLI11 fmt::fmt)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(ppgtr_suite STATIC ${sources})
add_library(ppgtr::suite ALIAS ppgtr_suite)
set_target_properties(ppgtr_suite PROPERTIES EXPORT_NAME suite UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(ppgtr_suite PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(ppgtr_suite
  PUBLIC ppgtr_theory_checks ppgtr_experiments
  PRIVATE CLI11::CLI11 fmt::fmt
  INTERFACE $<TARGET_OBJECTS:ppgtr_commands>)
add_dependencies(ppgtr_suite ppgtr_commands)

add_executable(ppgtr main.cpp)
target_link_libraries(ppgtr PRIVATE ppgtr_suite)
set_target_properties(ppgtr PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Parsing and printing gain nothing from optimisation, which would triple their compile time.
foreach(target ppgtr_commands ppgtr_suite ppgtr)
  target_compile_options(${target} PRIVATE -O0)
endforeach()

# Each script of tests/ drives the built command, in a scratch folder of its own.
if(PPGTR_BUILD_TESTS)
  file(GLOB scripts CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/tests/*_test.sh)
  foreach(script ${scripts})
    cmake_path(GET script STEM name)
    add_test(NAME cli.${name} COMMAND bash ${script} $<TARGET_FILE:ppgtr>)
    set_tests_properties(cli.${name} PROPERTIES SKIP_RETURN_CODE 77)
  endforeach()
endif()
