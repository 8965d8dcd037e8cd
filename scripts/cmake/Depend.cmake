# Finding libraries, however they were packaged.
find_package(PkgConfig QUIET)

# A message that starts with a blank is not wrapped.
function(stop_for_lack what debian_package)
  message(FATAL_ERROR " Install ${what} (on Debian and Ubuntu: sudo apt install ${debian_package})${ARGN}")
endfunction()

# Sets RESULT to whether the source builds with the target. Only a success is remembered.
function(builds_with result target file source)
  if(NOT ${result})
    set(probe ${PROJECT_BINARY_DIR}/probes/${file})
    file(WRITE ${probe} "${source}\n")
    set(CMAKE_CXX_STANDARD 17)
    try_compile(${result} ${PROJECT_BINARY_DIR}/probes ${probe} LINK_LIBRARIES ${target})
  endif()
endfunction()

# These three belong to depend_on and read its variables. Each leaves a target's name in `found`, if it finds one.
macro(ask_pkg_config)
  if(PKG_CONFIG_FOUND AND NOT root AND NOT VCPKG_TOOLCHAIN)
    pkg_check_modules(PC_${upper} QUIET IMPORTED_TARGET GLOBAL ${name})
    if(PC_${upper}_FOUND AND wanted_LIBRARY)
      set(found PkgConfig::PC_${upper})
    endif()
  endif()
endmacro()

macro(ask_cmake_package)
  if(wanted_TARGET AND NOT PC_${upper}_FOUND)
    find_package(${name} CONFIG QUIET ${only_in_root})
    if(TARGET ${wanted_TARGET})
      set(found ${wanted_TARGET})
    endif()
  endif()
endmacro()

macro(look_for_files)
  find_path(${upper}_INCLUDE_DIR ${wanted_HEADER} HINTS ${PC_${upper}_INCLUDE_DIRS} ${only_in_root}
            PATH_SUFFIXES include ${name} include/${name})
  if(wanted_LIBRARY)
    find_library(${upper}_LIBRARY NAMES ${wanted_LIBRARY} ${only_in_root}
                 PATH_SUFFIXES lib lib64 lib/${CMAKE_LIBRARY_ARCHITECTURE})
  endif()
  if(${upper}_INCLUDE_DIR AND wanted_SOURCE AND EXISTS ${${upper}_INCLUDE_DIR}/${wanted_SOURCE})
    set(${upper}_SOURCE_DIR ${${upper}_INCLUDE_DIR} PARENT_SCOPE)
    set(wanted_LIBRARY "")
  endif()
  if(${upper}_INCLUDE_DIR AND (NOT wanted_LIBRARY OR ${upper}_LIBRARY))
    set(found files::${name})
    add_library(${found} INTERFACE IMPORTED GLOBAL)
    target_include_directories(${found} INTERFACE ${${upper}_INCLUDE_DIR})
    if(wanted_LIBRARY)
      target_link_libraries(${found} INTERFACE ${${upper}_LIBRARY})
    endif()
  endif()
endmacro()

# depend_on(NAME ...) makes the target found::NAME, or stops with one line. NAME is that of the pkg-config module and
# of the CMake package. It looks only in the folder NAME_ROOT, if the user names one; else it asks pkg-config, then
# for a CMake package, then looks for the files.
#   CALLED, DEBIAN  its name and least version, and its Debian package, for the message
#   HEADER          a header of it
#   LIBRARY         the names that its library may have; none if the headers are enough
#   WITH            what it needs in turn
#   TARGET          what its CMake package defines
#   SOURCE          a file beside the header that marks a folder of sources, which is then NAME_SOURCE_DIR
#   RECENT          a constant expression, in C or with CXX in C++, that is true if it is new enough
function(depend_on name)
  cmake_parse_arguments(PARSE_ARGV 1 wanted CXX "CALLED;DEBIAN;HEADER;TARGET;SOURCE;RECENT" "LIBRARY;WITH")
  string(TOUPPER ${name} upper)
  string(REGEX REPLACE "^LIB|3$" "" upper ${upper})
  set(root ${${upper}_ROOT})
  if(root)
    set(only_in_root PATHS ${root} NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
  endif()
  ask_pkg_config()
  if(NOT found)
    ask_cmake_package()
  endif()
  if(NOT found)
    look_for_files()
  endif()
  set(or_name ", or name its folder with -D${upper}_ROOT=")
  if(NOT found)
    stop_for_lack("${wanted_CALLED}" ${wanted_DEBIAN} "${or_name}")
  endif()
  add_library(found::${name} INTERFACE IMPORTED GLOBAL)
  target_link_libraries(found::${name} INTERFACE ${found} ${wanted_WITH})
  if(wanted_RECENT)
    set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
    set(probe ${name}.c)
    if(wanted_CXX)
      set(probe ${name}.cpp)
    endif()
    builds_with(${upper}_IS_RECENT found::${name} ${probe}
                "#define GLFW_INCLUDE_NONE\n#include <${wanted_HEADER}>\ntypedef char recent[${wanted_RECENT} ? 1 : -1];")
    if(NOT ${upper}_IS_RECENT)
      unset(${upper}_INCLUDE_DIR CACHE)
      unset(${upper}_LIBRARY CACHE)
      unset(PC_${upper}_FOUND CACHE)
      stop_for_lack("${wanted_CALLED}, since the one found is older" ${wanted_DEBIAN} "${or_name}")
    endif()
  endif()
endfunction()
