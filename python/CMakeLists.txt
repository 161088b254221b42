# The package ppgtr: the modules of ppgtr/, and the extension that bindings/ builds. Both end up in
# <build>/python/ppgtr, and in a wheel.

# Debian's NumPy and pybind11 belong to Debian's Python, which need not be the first on the PATH.
if(NOT Python_EXECUTABLE AND NOT PPGTR_ENVIRONMENT AND NOT DEFINED ENV{VIRTUAL_ENV}
   AND EXISTS /etc/debian_version AND EXISTS /usr/bin/python3)
  set(Python_EXECUTABLE /usr/bin/python3)
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

set(package ${CMAKE_CURRENT_BINARY_DIR}/ppgtr)
Python_add_library(ppgtr_python MODULE WITH_SOABI)
ppgtr_add_sources(ppgtr_python ${CMAKE_CURRENT_SOURCE_DIR}/bindings)
target_link_libraries(ppgtr_python PRIVATE ppgtr::suite pybind11::pybind11)
set_target_properties(ppgtr_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package}
  INSTALL_RPATH_USE_LINK_PATH ON)

file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/ppgtr ppgtr/*.py*)
file(MAKE_DIRECTORY ${package})
foreach(module ${modules})
  if(NOT IS_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/ppgtr/${module})
    configure_file(ppgtr/${module} ${package}/${module} COPYONLY)
  endif()
endforeach()
configure_file(ppgtr/py.typed ${package}/py.typed COPYONLY)

install(TARGETS ppgtr_python LIBRARY DESTINATION ppgtr COMPONENT python EXCLUDE_FROM_ALL)

if(PPGTR_BUILD_TESTS)
  file(GLOB suites CONFIGURE_DEPENDS tests/test_*.py)
  foreach(suite ${suites})
    cmake_path(GET suite STEM name)
    add_test(NAME python.${name} COMMAND ${Python_EXECUTABLE} -B -m pytest -q ${suite})
    set_tests_properties(python.${name} PROPERTIES
      ENVIRONMENT PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR})
  endforeach()
endif()
