# What `cmake --install` and `cpack` deliver: the solver's headers with their CMake package and, if
# the suite is built, the ppgtr command, the libraries of ppgtr::suite, the manual and sample files.

# A project that embeds ppgtr does not want our files in its own installation.
option(PPGTR_INSTALL "Define the install rules" ${PROJECT_IS_TOP_LEVEL})
if(NOT PPGTR_INSTALL)
  return()
endif()

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder ${CMAKE_INSTALL_DATADIR}/cmake/ppgtr)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/solver/include/ TYPE INCLUDE)
install(TARGETS ppgtr_solver EXPORT ppgtrTargets)
install(EXPORT ppgtrTargets NAMESPACE ppgtr:: DESTINATION ${package_folder})
# A program written against one release keeps working with every later one.
write_basic_package_version_file(${PROJECT_BINARY_DIR}/package/ppgtrConfigVersion.cmake
  COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES ${CMAKE_CURRENT_LIST_DIR}/ppgtrConfig.cmake
              ${PROJECT_BINARY_DIR}/package/ppgtrConfigVersion.cmake
        DESTINATION ${package_folder})
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)

if(NOT PPGTR_BUILD_SUITE)
  return()
endif()

install(TARGETS ppgtr)

# The libraries keep the names that they have in a build, so a project links the same either way.
set(libraries ppgtr_multiprecision ppgtr_support ppgtr_problems ppgtr_theory_checks
  ppgtr_experiments ppgtr_commands ppgtr_suite)
set(suite_headers ${CMAKE_INSTALL_INCLUDEDIR}/ppgtr-suite)
set_target_properties(ppgtr_suite PROPERTIES EXPORT_NAME ppgtr::suite)
install(TARGETS ${libraries} EXPORT ppgtrSuiteTargets
  OBJECTS DESTINATION ${CMAKE_INSTALL_LIBDIR}/ppgtr INCLUDES DESTINATION ${suite_headers})
install(EXPORT ppgtrSuiteTargets DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_LIST_DIR}/ppgtrSuiteDependencies.cmake DESTINATION ${package_folder})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/cli/include/ TYPE INCLUDE)
install(DIRECTORY support problems theory_checks experiments cli ${PPGTR_MOVED_HEADERS}/
  DESTINATION ${suite_headers} FILES_MATCHING PATTERN *.hpp
  REGEX "/(tests|benchmarks|fuzz|proofs|commands|include)$" EXCLUDE)

# The command reads none of these. They keep the checkout's layout, so that the manual's links work.
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CITATION.cff TYPE DOC OPTIONAL)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/data TYPE DOC
  USE_SOURCE_PERMISSIONS)
install(CODE "set(source [[${PROJECT_SOURCE_DIR}]])\nset(manual [[${CMAKE_INSTALL_DOCDIR}]])")
install(SCRIPT ${CMAKE_CURRENT_LIST_DIR}/InstallLinkedFiles.cmake)

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The ppgtr maintainers")
set(CPACK_PACKAGE_DESCRIPTION "The ppgtr command reruns the paper's experiment and checks its statements.
The header-only C++ library minimises a smooth function plus a convex one.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
# dpkg-shlibdeps finds the shared libraries. It cannot see what the figures need.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot-qt | gnuplot-x11, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libeigen3-dev (>= 3.4)")
# What a program that links ppgtr::suite is built with.
file(STRINGS ${CMAKE_CURRENT_LIST_DIR}/packages/run.txt development_packages REGEX "-dev$")
list(REMOVE_ITEM development_packages libeigen3-dev)
list(JOIN development_packages ", " CPACK_DEBIAN_PACKAGE_SUGGESTS)
include(CPack)

if(PPGTR_BUILD_TESTS)
  add_subdirectory(${CMAKE_CURRENT_LIST_DIR}/tests)
endif()
