# Each script takes the built command, whose folder is the build's.
add_test(NAME layout.includes_point_one_way
  COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/includes_test.sh $<TARGET_FILE:ppgtr>)

# Other build types are not shipped, and name their source files inside the binary.
if(CMAKE_BUILD_TYPE STREQUAL "Release")
  foreach(name prefix deb fetch_content)
    add_test(NAME install.${name}
      COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.sh $<TARGET_FILE:ppgtr>)
  endforeach()
  # Both write the build's install_manifest.txt.
  set_tests_properties(install.prefix install.deb PROPERTIES RESOURCE_LOCK install_manifest)
endif()
