# Read by find_package(ppgtr). It defines the target ppgtr::solver, which needs only Eigen, and, if
# the command was installed too, ppgtr::suite. They are also its two components.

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
set(ppgtr_solver_FOUND TRUE)

# Whether a target of `folder`, or of a folder below it, links one of the suite's libraries.
function(_ppgtr_links_suite folder result)
  get_directory_property(targets DIRECTORY "${folder}" BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    get_target_property(own ${target} LINK_LIBRARIES)
    get_target_property(passed_on ${target} INTERFACE_LINK_LIBRARIES)
    if("${own};${passed_on}" MATCHES "ppgtr(::suite|_support|_problems|_theory_checks|_experiments)")
      set(${result} TRUE PARENT_SCOPE)
    endif()
  endforeach()
  get_directory_property(folders DIRECTORY "${folder}" SUBDIRECTORIES)
  foreach(below IN LISTS folders)
    set(found_below FALSE)
    _ppgtr_links_suite("${below}" found_below)
    if(found_below)
      set(${result} TRUE PARENT_SCOPE)
    endif()
  endforeach()
endfunction()

function(_ppgtr_find_suite_dependencies_if_linked)
  set(linked FALSE)
  _ppgtr_links_suite("${CMAKE_CURRENT_SOURCE_DIR}" linked)
  if(linked)
    include("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/ppgtrSuiteDependencies.cmake")
  endif()
endfunction()

# A project that wants the solver alone must not be asked for the suite's packages, nor be given
# targets such as fmt::fmt that clash with its own. So unless it names the component, they are
# sought at the end of its folder, once it is known what is linked.
include("${CMAKE_CURRENT_LIST_DIR}/ppgtrSuiteTargets.cmake" OPTIONAL)
if(TARGET ppgtr::suite)
  set(ppgtr_suite_FOUND TRUE)
  if(";${ppgtr_FIND_COMPONENTS};" MATCHES ";suite;")
    include("${CMAKE_CURRENT_LIST_DIR}/ppgtrSuiteDependencies.cmake")
  else()
    cmake_language(DEFER CALL _ppgtr_find_suite_dependencies_if_linked)
  endif()
endif()

foreach(_ppgtr_component IN LISTS ppgtr_FIND_COMPONENTS)
  if(ppgtr_FIND_REQUIRED_${_ppgtr_component} AND NOT ppgtr_${_ppgtr_component}_FOUND)
    set(ppgtr_NOT_FOUND_MESSAGE "this installation has no component '${_ppgtr_component}'")
    set(ppgtr_FOUND FALSE)
  endif()
endforeach()
