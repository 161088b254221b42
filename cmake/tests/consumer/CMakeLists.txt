# A separate project that uses the solver: from a git repository if PPGTR_URL is set, and else from
# an installation.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)
enable_testing()

if(PPGTR_URL)
  include(FetchContent)
  FetchContent_Declare(ppgtr GIT_REPOSITORY ${PPGTR_URL} GIT_TAG main)
  FetchContent_MakeAvailable(ppgtr)
else()
  find_package(ppgtr 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE ppgtr::solver)
