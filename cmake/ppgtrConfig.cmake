# Read by find_package(ppgtr). It defines the target ppgtr::solver.

if(NOT TARGET Eigen3::Eigen)
  include(CMakeFindDependencyMacro)
  find_dependency(Eigen3 3.4 NO_MODULE)
endif()

include("${CMAKE_CURRENT_LIST_DIR}/ppgtrTargets.cmake")
