ppgtr_library(experiments ppgtr_problems)
# The solving is compiled elsewhere, and reading and writing records is not worth a longer build.
target_compile_options(ppgtr_experiments PRIVATE $<$<CONFIG:Release>:-O1>)

ppgtr_embed(ppgtr_experiments embedded_studies ${PROJECT_SOURCE_DIR}/data/studies *.toml)
ppgtr_embed(ppgtr_experiments embedded_templates ${PROJECT_SOURCE_DIR}/data/templates *.*)

# The commit is looked up at every build. Its file is rewritten only when it changes.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
get_directory_property(folder_options COMPILE_OPTIONS)
list(FILTER folder_options EXCLUDE REGEX "^-W")
list(JOIN folder_options " " folder_options)
string(STRIP "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}} ${folder_options}" flags)
set(build_facts ${CMAKE_CURRENT_BINARY_DIR}/embedded/build_facts.cpp)
add_custom_target(ppgtr_build_facts
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=${build_facts} -DSOURCE=${PROJECT_SOURCE_DIR}
          -DVERSION=${PROJECT_VERSION} "-DFLAGS=${flags}"
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
          -P ${CMAKE_CURRENT_SOURCE_DIR}/store/BuildFacts.cmake
  BYPRODUCTS ${build_facts} COMMENT "Looking up the commit" VERBATIM)
target_sources(ppgtr_experiments PRIVATE ${build_facts})
add_dependencies(ppgtr_experiments ppgtr_build_facts)

ppgtr_tests(experiments ${CMAKE_CURRENT_SOURCE_DIR}/tests ppgtr_experiments)

if(PPGTR_BUILD_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
