# The target `core`: every folder of the library, as an archive that the program and the tests link.
pkg_check_modules(CORE_LIBRARIES REQUIRED IMPORTED_TARGET mpfr gmp zlib libpng)
pkg_check_modules(STB REQUIRED IMPORTED_TARGET stb)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/base/*.c src/view/*.c src/kernel/*.c src/deep/*.c src/render/*.c
     src/color/*.c src/text/*.c src/formats/*.c src/image/*.c src/export/*.c src/video/*.c)
list(APPEND core_sources src/mandelscope.c ${platform_sources})
list(FILTER core_sources EXCLUDE REGEX "/src/kernel/loops/")
add_library(core STATIC ${core_sources})
target_include_directories(core PUBLIC src)
target_link_libraries(core PUBLIC PkgConfig::CORE_LIBRARIES PkgConfig::STB Threads::Threads m)
if(MANDELSCOPE_SANITIZE MATCHES undefined)
  # stb's JPEG encoder shifts spent bits out of a signed buffer.
  set_source_files_properties(src/image/image.c PROPERTIES COMPILE_OPTIONS -fno-sanitize=shift-base)
endif()

file(GLOB palette_files CONFIGURE_DEPENDS assets/palettes/*.txt)
embed_files(core embedded_palettes ${palette_files})

# The target `library`: libmandelscope.so, which exports src/mandelscope.h and nothing else.
add_library(library SHARED src/mandelscope.c)
target_link_libraries(library PRIVATE core)
set_target_properties(library PROPERTIES OUTPUT_NAME mandelscope VERSION ${PROJECT_VERSION}
                                         SOVERSION ${PROJECT_VERSION_MAJOR})
