if(NOT PPGTR_BUILD_TESTS)
  return()
endif()

find_package(rapidcheck REQUIRED)
ppgtr_tests(property ${CMAKE_CURRENT_SOURCE_DIR} ppgtr_theory_checks rapidcheck_gtest rapidcheck)
