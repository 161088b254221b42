cmake_minimum_required(VERSION 3.25)

set(version_header solver/include/ppgtr/version.hpp)
file(STRINGS ${version_header} version REGEX "^#define PPGTR_VERSION_(MAJOR|MINOR|PATCH) ")
list(TRANSFORM version REPLACE ".* " "")
list(JOIN version . version)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${version_header})

project(ppgtr VERSION ${version} LANGUAGES CXX
  DESCRIPTION "Nonsmooth trust-region solvers, and checks of arXiv 2501.04889")

# A project that embeds ppgtr gets the solver alone, which needs only Eigen.
option(PPGTR_BUILD_SUITE "Build the ppgtr command and its libraries" ${PROJECT_IS_TOP_LEVEL})
option(PPGTR_BUILD_TESTS "Build the tests" OFF)
option(PPGTR_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(PPGTR_BUILD_PYTHON "Build the Python package" OFF)
option(PPGTR_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)

if(PPGTR_BUILD_SUITE)
  include(cmake/Targets.cmake)
  include(cmake/Embed.cmake)
endif()

add_subdirectory(solver)

if(PPGTR_BUILD_SUITE)
  foreach(folder support problems theory_checks experiments property_tests fuzz cli)
    add_subdirectory(${folder})
  endforeach()
  if(PPGTR_BUILD_PYTHON)
    add_subdirectory(python)
  endif()
  if(PPGTR_BUILD_TESTS)
    add_subdirectory(docs)
  endif()
endif()

include(cmake/Install.cmake)
