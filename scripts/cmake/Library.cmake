# The target `core`: every folder of the library, as an archive that the program and the tests link.
depend_on(gmp CALLED GMP DEBIAN libgmp-dev HEADER gmp.h LIBRARY gmp TARGET gmp::gmp)
depend_on(mpfr CALLED "MPFR 4 or later" DEBIAN libmpfr-dev HEADER mpfr.h LIBRARY mpfr TARGET mpfr::mpfr
          WITH found::gmp RECENT "MPFR_VERSION_MAJOR >= 4")
depend_on(mpc CALLED "MPC 1.2 or later" DEBIAN libmpc-dev HEADER mpc.h LIBRARY mpc WITH found::mpfr
          RECENT "MPC_VERSION >= 0x010200")
depend_on(zlib CALLED "zlib 1.2.9 or later" DEBIAN zlib1g-dev HEADER zlib.h LIBRARY z zlib TARGET ZLIB::ZLIB
          RECENT "ZLIB_VERNUM >= 0x1290")
depend_on(libpng CALLED "libpng 1.6 or later" DEBIAN libpng-dev HEADER png.h LIBRARY png16 png TARGET PNG::PNG
          WITH found::zlib RECENT "PNG_LIBPNG_VER >= 10600")
# Only its C part: pkg-config's OpenEXR would bring the C++ libraries too.
depend_on(OpenEXRCore CALLED "OpenEXR 3.1 or later" DEBIAN libopenexr-dev HEADER OpenEXR/openexr.h
          LIBRARY OpenEXRCore OpenEXRCore-3_1 OpenEXRCore-3_2 OpenEXRCore-3_3 OpenEXRCore-3_4 WITH found::zlib)
depend_on(stb CALLED "stb's headers" DEBIAN libstb-dev HEADER stb_image_write.h TARGET stb::stb)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} src/*.c)
list(FILTER core_sources EXCLUDE REGEX "^src/(platform|kernel/loops|gl|app|cli)/")
list(APPEND core_sources ${platform_sources})
add_library(core STATIC ${core_sources})
target_include_directories(core PUBLIC src)
target_link_libraries(core PUBLIC found::mpc found::libpng found::OpenEXRCore found::stb Threads::Threads m
                                  ${platform_libraries})
# So that gcc vectorises the shades, which choose between results. It changes none.
set_source_files_properties(src/color/painter.c PROPERTIES COMPILE_OPTIONS -fno-trapping-math)
if(MANDELSCOPE_SANITIZE MATCHES undefined)
  # stb's JPEG encoder shifts spent bits out of a signed buffer.
  set_source_files_properties(src/image/image.c PROPERTIES COMPILE_OPTIONS -fno-sanitize=shift-base)
endif()

file(GLOB palette_files CONFIGURE_DEPENDS assets/palettes/*.txt)
embed_files(core embedded_palettes ${palette_files})
file(GLOB formula_files CONFIGURE_DEPENDS assets/formulas/*.txt)
embed_files(core embedded_formulas ${formula_files})

# The target `library`: libmandelscope.so, which exports src/mandelscope.h and nothing else.
add_library(library SHARED src/mandelscope.c)
target_link_libraries(library PRIVATE core)
set_target_properties(library PROPERTIES OUTPUT_NAME mandelscope VERSION ${PROJECT_VERSION}
                                         SOVERSION ${PROJECT_VERSION_MAJOR})
