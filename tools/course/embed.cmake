# The adapters travel inside the program, so that there is nothing more to install or to find. Each edition's files
# become the rows of an array of AdapterFile.
foreach(edition racket python)
  file(GLOB files CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/${edition}/adapter/*.rkt
                                    ${CMAKE_CURRENT_LIST_DIR}/${edition}/adapter/*.py)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(rows "")
  foreach(path IN LISTS files)
    file(READ ${path} text)
    cmake_path(GET path FILENAME name)
    string(APPEND rows "AdapterFile{\"${name}\", R\"adapter(${text})adapter\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT embedded/${edition}_adapter.inc @ONLY CONTENT "@rows@")
endforeach()
target_include_directories(lockstep_course PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
