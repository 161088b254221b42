# Each script takes the built command, whose folder is the build's.
add_test(NAME layout.includes_point_one_way
  COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/includes_test.sh $<TARGET_FILE:ppgtr>)

add_test(NAME build.environment
  COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/environment_test.sh $<TARGET_FILE:ppgtr>)

# A program that includes every header by its released path.
file(GLOB_RECURSE old_paths RELATIVE ${PPGTR_MOVED_HEADERS} ${PPGTR_MOVED_HEADERS}/*.hpp)
list(TRANSFORM old_paths REPLACE ".+" "#include \"\\0\"\n")
list(JOIN old_paths "" includes)
file(CONFIGURE OUTPUT old_paths.hpp CONTENT "@includes@" @ONLY)
add_executable(moved_headers_test moved_headers_test.cpp)
target_include_directories(moved_headers_test PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_compile_options(moved_headers_test PRIVATE -O0)
target_link_libraries(moved_headers_test PRIVATE ppgtr_theory_checks ppgtr_experiments)
add_test(NAME layout.released_include_paths_work COMMAND moved_headers_test)

# Other build types are not shipped, and name their source files inside the binary.
if(CMAKE_BUILD_TYPE STREQUAL "Release")
  foreach(name prefix deb fetch_content fetch_suite)
    add_test(NAME install.${name}
      COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.sh $<TARGET_FILE:ppgtr>)
  endforeach()
  # Both write the build's install_manifest.txt.
  set_tests_properties(install.prefix install.deb PROPERTIES RESOURCE_LOCK install_manifest)
  set_tests_properties(install.fetch_suite PROPERTIES PROCESSORS 2)
endif()
