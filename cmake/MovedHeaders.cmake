# Writes a forwarding header into PPGTR_MOVED_HEADERS for each line of moved-headers.txt.

set(PPGTR_MOVED_HEADERS ${PROJECT_BINARY_DIR}/moved)

block()
  set(table ${CMAKE_CURRENT_LIST_DIR}/moved-headers.txt)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${table})
  file(STRINGS ${table} rows REGEX "^[a-z]")
  foreach(row ${rows})
    string(REGEX MATCHALL "[^ ]+" paths "${row}")
    list(POP_FRONT paths old_path)
    list(TRANSFORM paths REPLACE ".+" "#include \"\\0\"\n")
    list(JOIN paths "" includes)
    file(CONFIGURE OUTPUT ${PPGTR_MOVED_HEADERS}/${old_path} @ONLY
      CONTENT "#pragma once\n\n// This header has moved.\n@includes@")
  endforeach()
endblock()
