# What only Windows has: the icon, mandelscope.com, and the zip that `cpack` makes.
enable_language(RC)
set(install_assets ${PROJECT_SOURCE_DIR}/assets/install)
configure_file(${install_assets}/mandelscope.rc.in mandelscope.rc @ONLY)
target_sources(mandelscope PRIVATE ${PROJECT_BINARY_DIR}/mandelscope.rc)
install(TARGETS mandelscope DESTINATION .)
install(FILES README.md DESTINATION .)
install(DIRECTORY docs DESTINATION .)

if(MANDELSCOPE_WINDOW)
  set_target_properties(mandelscope PROPERTIES WIN32_EXECUTABLE ON)
  add_executable(launcher src/platform/windows/launcher/launcher.c)
  set_target_properties(launcher PROPERTIES OUTPUT_NAME mandelscope SUFFIX .com)
  add_dependencies(mandelscope launcher)
  install(TARGETS launcher DESTINATION .)
endif()

# A script in the place of the Linux program, for the tests and for anybody who wants to try it.
if(CMAKE_CROSSCOMPILING_EMULATOR)
  file(GENERATE OUTPUT mandelscope
       CONTENT "#!/bin/sh\nexec '${CMAKE_CROSSCOMPILING_EMULATOR}' '$<TARGET_FILE:mandelscope>' \"$@\"\n"
       FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
endif()

set(MANDELSCOPE_BUNDLE "" CACHE STRING "Files and folders that go in the zip too, such as DLLs and their licences")
foreach(item IN LISTS MANDELSCOPE_BUNDLE)
  if(IS_DIRECTORY ${item})
    install(DIRECTORY ${item} DESTINATION .)
  else()
    install(FILES ${item} DESTINATION .)
  endif()
endforeach()

set(CPACK_GENERATOR ZIP)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_FILE_NAME mandelscope-${PROJECT_VERSION}-windows)
include(CPack)
