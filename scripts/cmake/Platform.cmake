# Which form of src/platform is built, as `platform_sources`, and what the other folders may ask of the C library.
if(WIN32)
  set(native_platform windows)
elseif(CMAKE_SYSTEM_NAME STREQUAL Linux)
  set(native_platform linux)
else()
  set(native_platform posix)
endif()
set(MANDELSCOPE_PLATFORM ${native_platform} CACHE STRING "The form of src/platform: linux, posix or windows")

file(GLOB platform_sources CONFIGURE_DEPENDS src/platform/*.c src/platform/${MANDELSCOPE_PLATFORM}/*.c)
if(MANDELSCOPE_PLATFORM STREQUAL linux)
  file(GLOB posix_sources CONFIGURE_DEPENDS src/platform/posix/*.c)
  list(FILTER posix_sources EXCLUDE REGEX "/no_extras.c$")
  list(APPEND platform_sources ${posix_sources})
  set_source_files_properties(src/platform/linux/extras.c PROPERTIES COMPILE_DEFINITIONS _GNU_SOURCE)
endif()

# glibc then declares POSIX and asprintf and nothing of its own, so what builds on Linux builds elsewhere.
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  add_compile_definitions(_XOPEN_SOURCE=700 __STDC_WANT_LIB_EXT2__=1)
  include(CheckSymbolExists)
  check_symbol_exists(__GLIBC__ stdlib.h HAS_GLIBC)
  if(NOT HAS_GLIBC)
    add_compile_definitions(_GNU_SOURCE)
  endif()
endif()

if(WIN32)
  add_compile_definitions(_GNU_SOURCE _FILE_OFFSET_BITS=64 _WIN32_WINNT=0x0601)
  add_compile_options("$<$<COMPILE_LANGUAGE:C>:-include${PROJECT_SOURCE_DIR}/src/platform/windows/libc.h>")
  # GCC spills 32- and 64-byte vectors with aligned moves to a stack that Windows aligns to 16 (its bug 54412).
  add_compile_options("$<$<COMPILE_LANG_AND_ID:C,GNU>:-Wa,-muse-unaligned-vector-move>")
  # The compiler's runtimes are linked in, and the first thread gets the stack that it has on Linux.
  add_link_options(-static LINKER:--stack,8388608)
  set_source_files_properties(src/platform/path.c PROPERTIES COMPILE_DEFINITIONS _POSIX_THREAD_SAFE_FUNCTIONS)
  set(platform_libraries shell32 ole32 uuid)
endif()
