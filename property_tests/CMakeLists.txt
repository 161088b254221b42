if(NOT PPGTR_BUILD_TESTS)
  return()
endif()

find_package(rapidcheck REQUIRED)
ppgtr_tests(property ${CMAKE_CURRENT_SOURCE_DIR} ppgtr_multiprecision rapidcheck_gtest rapidcheck
  $<TARGET_NAME_IF_EXISTS:ppgtr_problems> $<TARGET_NAME_IF_EXISTS:ppgtr_theory_checks>)
