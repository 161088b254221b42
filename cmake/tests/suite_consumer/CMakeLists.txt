# A separate project that gets the whole ppgtr command, with its own parts: from a git repository if
# PPGTR_URL is set, and else from an installation. Its main.cpp is docs/examples/own_suite.cpp.
cmake_minimum_required(VERSION 3.25)
project(suite_consumer LANGUAGES CXX)
enable_testing()

if(PPGTR_URL)
  include(FetchContent)
  set(PPGTR_BUILD_SUITE ON)
  FetchContent_Declare(ppgtr GIT_REPOSITORY ${PPGTR_URL} GIT_TAG main)
  FetchContent_MakeAvailable(ppgtr)
else()
  find_package(ppgtr REQUIRED ${PPGTR_COMPONENTS})
endif()

add_executable(mine main.cpp)
target_link_libraries(mine PRIVATE ppgtr::suite)
