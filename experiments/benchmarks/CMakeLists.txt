# One Google Benchmark program for each *_benchmark.cpp. The target `benchmarks` builds them all.

find_package(benchmark REQUIRED)

# A program named after a peer is built only if that peer is installed.
set(peers adolc ipopt)
find_package(PkgConfig QUIET)
foreach(peer ${peers})
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(${peer} QUIET ${peer})
  endif()
endforeach()

add_custom_target(benchmarks)
file(GLOB sources CONFIGURE_DEPENDS *_benchmark.cpp)
foreach(source ${sources})
  cmake_path(GET source STEM target)
  string(REGEX REPLACE "_benchmark$" "" subject ${target})
  if(subject IN_LIST peers AND NOT ${subject}_FOUND)
    message(STATUS "Leaving out ${target}: ${subject} is not installed")
    continue()
  endif()
  add_executable(${target} ${source})
  target_link_libraries(${target} PRIVATE ppgtr_experiments benchmark::benchmark)
  if(subject IN_LIST peers)
    # Only the peer itself: Debian's .pc files also name libraries that it does not install.
    find_library(${subject}_library ${subject} HINTS ${${subject}_LIBRARY_DIRS} REQUIRED)
    target_link_libraries(${target} PRIVATE ${${subject}_library})
    target_include_directories(${target} SYSTEM PRIVATE ${${subject}_INCLUDE_DIRS})
    target_compile_options(${target} PRIVATE ${${subject}_CFLAGS_OTHER})
  endif()
  add_dependencies(benchmarks ${target})
endforeach()
