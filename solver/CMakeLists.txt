if(NOT TARGET Eigen3::Eigen)
  # No version is asked for, since Eigen 5 does not answer to 3.4, nor Eigen 3.4 to a range.
  find_package(Eigen3 REQUIRED NO_MODULE)
  if(Eigen3_VERSION VERSION_LESS 3.4)
    message(FATAL_ERROR "ppgtr needs Eigen 3.4 or later, and found ${Eigen3_VERSION}")
  endif()
endif()
include(GNUInstallDirs)

add_library(ppgtr_solver INTERFACE)
add_library(ppgtr::solver ALIAS ppgtr_solver)
set_target_properties(ppgtr_solver PROPERTIES EXPORT_NAME solver)
target_compile_features(ppgtr_solver INTERFACE cxx_std_20)
target_include_directories(ppgtr_solver INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(ppgtr_solver INTERFACE Eigen3::Eigen)

if(PPGTR_BUILD_SUITE)
  ppgtr_tests(solver ${CMAKE_CURRENT_SOURCE_DIR}/tests ppgtr_multiprecision Threads::Threads)
endif()
