# Read by find_package(ppgtr). It defines the target ppgtr::solver.

if(NOT TARGET Eigen3::Eigen)
  include(CMakeFindDependencyMacro)
  find_dependency(Eigen3 NO_MODULE)
  if(Eigen3_VERSION VERSION_LESS 3.4)
    set(ppgtr_NOT_FOUND_MESSAGE "ppgtr needs Eigen 3.4 or later, and found ${Eigen3_VERSION}")
    set(ppgtr_FOUND FALSE)
    return()
  endif()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/ppgtrTargets.cmake")
