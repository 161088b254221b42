if(NOT TARGET Eigen3::Eigen)
  find_package(Eigen3 3.4 REQUIRED NO_MODULE)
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
