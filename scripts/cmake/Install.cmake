# What `cmake --install` puts where, and the Debian package that `cpack` makes of it.
include(GNUInstallDirs)
set(install_assets ${PROJECT_SOURCE_DIR}/assets/install)

# Whoever has built the program has all that is installed.
add_dependencies(mandelscope library)
install(TARGETS mandelscope library)
install(FILES src/mandelscope.h TYPE INCLUDE)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(FILES ${install_assets}/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME mandelscope)

# Its paths are relative to itself, so it holds for any prefix that is chosen later.
file(RELATIVE_PATH pkgconfig_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
string(REGEX REPLACE "/$" "" pkgconfig_to_prefix ${pkgconfig_to_prefix})
file(RELATIVE_PATH prefix_to_libraries ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH prefix_to_headers ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(${install_assets}/mandelscope.pc.in mandelscope.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/mandelscope.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# The manual page is written by running the program.
if(NOT CMAKE_CROSSCOMPILING AND NOT MANDELSCOPE_SANITIZE)
  add_custom_command(
    TARGET mandelscope POST_BUILD
    COMMAND ${PROJECT_SOURCE_DIR}/scripts/make-manual $<TARGET_FILE:mandelscope> mandelscope.1
    COMMAND gzip -9nf mandelscope.1
    BYPRODUCTS mandelscope.1.gz
    VERBATIM)
  install(FILES ${PROJECT_BINARY_DIR}/mandelscope.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

if(MANDELSCOPE_WINDOW)
  install(FILES ${install_assets}/mandelscope.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
  install(FILES ${install_assets}/mandelscope.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
  install(FILES ${install_assets}/mandelscope.png DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/256x256/apps)
  set(CPACK_DEBIAN_PACKAGE_NAME mandelscope)
  set(CPACK_DEBIAN_PACKAGE_CONFLICTS mandelscope-server)
  # What is opened at run time, dpkg-shlibdeps cannot see.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgl1, libegl1, fonts-inter")
else()
  set(CPACK_DEBIAN_PACKAGE_NAME mandelscope-server)
  set(CPACK_DEBIAN_PACKAGE_CONFLICTS mandelscope)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE
                                                WORLD_READ WORLD_EXECUTE)
set(CPACK_PACKAGE_CONTACT Mandelscope CACHE STRING "The Debian package's maintainer, as Name <address>")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "fractal explorer that zooms to any depth")
set(CPACK_PACKAGE_DESCRIPTION "Renders the Mandelbrot set, Julia sets and their relatives at any depth, as
pictures, posters and zoom videos. Includes the C library libmandelscope.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS ffmpeg)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
