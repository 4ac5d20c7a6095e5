# Puts the library's text into the compiler, as rows for ordinary/library_text.cpp.
file(GLOB_RECURSE library_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_LIST_DIR} ${CMAKE_CURRENT_LIST_DIR}/*.py)
set(rows "")
foreach(path IN LISTS library_files)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/${path})
  file(READ ${CMAKE_CURRENT_LIST_DIR}/${path} text)
  string(APPEND rows "LibraryFile{\"${path}\", R\"python(${text})python\"sv},\n")
endforeach()
set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
file(WRITE ${generated}/library_files.new "${rows}")
configure_file(${generated}/library_files.new ${generated}/library_files.inc COPYONLY)  # Only if it has changed.
target_include_directories(lockstep_compiler_stages PRIVATE ${generated})
