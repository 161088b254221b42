# ppgtr_embed(<target> <function> <folder> <glob>...) compiles text files into `target`, so that an
# installed binary needs none. It defines, in namespace ppgtr,
#
#   const std::map<std::string_view, std::string_view>& <function>();
#
# which maps each file's path below `folder` to its text. The caller declares the function.

if(CMAKE_SCRIPT_MODE_FILE)
  set(entries "")
  foreach(name ${NAMES})
    file(READ ${FOLDER}/${name} text)
    string(APPEND entries "      {\"${name}\", R\"ppgtr_embedded(${text})ppgtr_embedded\"},\n")
  endforeach()
  file(WRITE ${OUTPUT} "#include <map>\n#include <string_view>\n\nnamespace ppgtr {\n"
    "const std::map<std::string_view, std::string_view>& ${FUNCTION}() {\n"
    "  static const std::map<std::string_view, std::string_view> files{\n${entries}  };\n"
    "  return files;\n}\n}\n")
  return()
endif()

function(ppgtr_embed target function folder)
  list(TRANSFORM ARGN PREPEND ${folder}/ OUTPUT_VARIABLE globs)
  file(GLOB names CONFIGURE_DEPENDS RELATIVE ${folder} ${globs})
  list(TRANSFORM names PREPEND ${folder}/ OUTPUT_VARIABLE paths)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/embedded/${function}.cpp)
  add_custom_command(OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${output} -DFUNCTION=${function} -DFOLDER=${folder}
            "-DNAMES=${names}" -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    DEPENDS ${paths} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    COMMENT "Embedding ${function}" VERBATIM)
  target_sources(${target} PRIVATE ${output})
endfunction()
