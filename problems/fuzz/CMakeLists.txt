# The parsers, compiled again under the address and undefined-behaviour sanitizers, with a seeded
# mutation fuzzer. The rest of what it calls comes from the ordinary library.
if(NOT PPGTR_BUILD_TESTS OR PPGTR_SANITIZE MATCHES "thread")
  return()
endif()

set(problems ${PROJECT_SOURCE_DIR}/problems)
set(text ${PROJECT_SOURCE_DIR}/support/text)
file(GLOB parsers CONFIGURE_DEPENDS ${problems}/formula/*.cpp ${problems}/sif/*.cpp
  ${text}/csv*.cpp ${text}/decode.cpp ${text}/number.cpp)
list(FILTER parsers EXCLUDE REGEX "derivative_check.cpp$") # which would bring Eigen and Boost

add_executable(parser_fuzzer main.cpp mutator.cpp ${parsers})
set_target_properties(parser_fuzzer PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
target_compile_options(parser_fuzzer PRIVATE -O0 -g1 -D_GLIBCXX_ASSERTIONS ${sanitizers})
target_link_options(parser_fuzzer PRIVATE ${sanitizers})
target_link_libraries(parser_fuzzer PRIVATE ppgtr_problems)

set(seeds ${CMAKE_CURRENT_SOURCE_DIR}/seeds)
set(examples ${PROJECT_SOURCE_DIR}/docs/examples)
add_test(NAME fuzz.sif COMMAND parser_fuzzer sif 1 3000
  ${seeds}/EVERY.SIF ${seeds}/FREE.SIF ${examples}/CHAIN.SIF)
add_test(NAME fuzz.formula COMMAND parser_fuzzer formula 1 10000 ${seeds}/formulas.txt)
add_test(NAME fuzz.csv COMMAND parser_fuzzer csv 1 3000 ${seeds}/commas.csv ${seeds}/semicolons.csv)
