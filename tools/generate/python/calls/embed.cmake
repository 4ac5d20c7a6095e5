# Puts the catalogue's text into the generator, as rows for catalogue_files.cpp.
file(GLOB catalogue_files CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/catalogue/*.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${catalogue_files})
set(rows "")
foreach(path IN LISTS catalogue_files)
  file(READ ${path} text)
  string(APPEND rows "R\"calls(${text})calls\"sv,\n")
endforeach()
set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
file(WRITE ${generated}/catalogue_files.new "${rows}")
configure_file(${generated}/catalogue_files.new ${generated}/catalogue_files.inc COPYONLY)  # Only if it has changed.
set_source_files_properties(${CMAKE_CURRENT_LIST_DIR}/catalogue_files.cpp PROPERTIES INCLUDE_DIRECTORIES ${generated})
