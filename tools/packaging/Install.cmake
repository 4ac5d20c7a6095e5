# `cmake --install`, the CMake package, and the .deb.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/lockstep)
install(TARGETS lockstep_common lockstep_compiler lockstep_vm lockstep_native EXPORT lockstep-targets)
install(DIRECTORY common/include/ compiler/include/ vm/include/ vm/native/include/ TYPE INCLUDE)
if(TARGET lockstep_c)
  install(TARGETS lockstep_c EXPORT lockstep-targets)
  install(DIRECTORY tools/bindings/c/include/ TYPE INCLUDE)
  install(FILES ${PROJECT_BINARY_DIR}/lockstep.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endif()
install(EXPORT lockstep-targets NAMESPACE lockstep:: DESTINATION ${package_dir})
# Later releases keep every earlier program working, so any newer version will do.
write_basic_package_version_file(lockstep-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES tools/packaging/lockstep-config.cmake ${PROJECT_BINARY_DIR}/lockstep-config-version.cmake DESTINATION ${package_dir})
install(FILES LICENSE README.md TYPE DOC)

if(LOCKSTEP_BUILD_TOOLS)
  install(TARGETS lockstep)
  install(FILES tools/packaging/lockstep.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES tools/packaging/lockstep.bash RENAME lockstep DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  # Debian's zsh looks in the second under /usr, and in the first under /usr/local.
  foreach(folder site-functions vendor-completions)
    install(FILES tools/packaging/lockstep.zsh RENAME _lockstep DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/${folder})
  endforeach()
  install(DIRECTORY docs examples TYPE DOC)
endif()

# These libraries are compiled into the program, so their notices travel with it.
foreach(package libcli11-dev libfmt-dev nlohmann-json3-dev libxxhash-dev libasmjit-dev libedit-dev libbsd-dev libncurses-dev)
  install(FILES /usr/share/doc/${package}/copyright RENAME ${package} DESTINATION ${CMAKE_INSTALL_DOCDIR}/notices OPTIONAL)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Lockstep authors")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_STRIP_FILES ON)
include(CPack)
