# The target `glad`: OpenGL's functions under glad 2's names. They come from a folder GLAD_ROOT that glad has generated,
# from the generator, or from a CMake package. Ubuntu 22.04 and vcpkg have glad 1.
set(glad_folder ${PROJECT_BINARY_DIR}/generated/glad)

function(adapt_glad_1)
  file(CONFIGURE OUTPUT ${glad_folder}/adapter/glad/gl.h CONTENT [[
#pragma once
#include <glad/glad.h>
#define GLAD_MAKE_VERSION(major, minor) ((major) * 10000 + (minor))
#define gladLoadGL(load) \
    (gladLoadGLLoader((GLADloadproc)(void (*)(void))(load)) ? GLAD_MAKE_VERSION(GLVersion.major, GLVersion.minor) : 0)
]])
  target_include_directories(glad SYSTEM INTERFACE ${glad_folder}/adapter)
endfunction()

function(compile_glad folder source)
  add_library(glad STATIC ${folder}/src/${source})
  target_include_directories(glad SYSTEM PUBLIC ${folder}/include)
  target_compile_options(glad PRIVATE -w)
  target_link_libraries(glad PRIVATE ${CMAKE_DL_LIBS})
  if(source STREQUAL glad.c)
    adapt_glad_1()
  endif()
endfunction()

# Sets GLAD_COMMAND, if there is one. glad belongs to the system's Python, which may not be first on PATH.
function(find_glad_generator)
  foreach(command "/usr/bin/python3,-m,glad" "python3,-m,glad" "python,-m,glad" glad)
    string(REPLACE , ";" command ${command})
    execute_process(COMMAND ${command} --help RESULT_VARIABLE failed OUTPUT_VARIABLE help ERROR_QUIET)
    if(NOT failed)
      string(REGEX MATCH "generator [{]" is_version_1 "${help}")
      set(GLAD_COMMAND "${command}" CACHE INTERNAL "")
      set(GLAD_IS_VERSION_1 "${is_version_1}" CACHE INTERNAL "")
      return()
    endif()
  endforeach()
endfunction()

# Without --reproducible it would download.
function(generate_glad header source)
  add_custom_command(
    OUTPUT ${glad_folder}/src/${source} ${glad_folder}/include/glad/${header}
    COMMAND ${GLAD_COMMAND} --quiet --reproducible --extensions= --out-path ${glad_folder} ${ARGN}
    VERBATIM)
  compile_glad(${glad_folder} ${source})
endfunction()

if(NOT GLAD_ROOT AND NOT GLAD_COMMAND)
  find_glad_generator()
endif()
if(GLAD_ROOT AND EXISTS ${GLAD_ROOT}/src/gl.c)
  compile_glad(${GLAD_ROOT} gl.c)
elseif(GLAD_ROOT AND EXISTS ${GLAD_ROOT}/src/glad.c)
  compile_glad(${GLAD_ROOT} glad.c)
elseif(GLAD_COMMAND AND GLAD_IS_VERSION_1 AND NOT GLAD_ROOT)
  generate_glad(glad.h glad.c --generator c --api gl=3.3 --profile core)
elseif(GLAD_COMMAND AND NOT GLAD_ROOT)
  generate_glad(gl.h gl.c --api gl:core=3.3 c)
else()
  find_package(glad CONFIG QUIET HINTS ${GLAD_ROOT})
  if(NOT TARGET glad::glad)
    stop_for_lack("glad, perhaps with pip install glad2" python3-glad ", or name a folder that it made with -DGLAD_ROOT=")
  endif()
  add_library(glad INTERFACE)
  target_link_libraries(glad INTERFACE glad::glad)
  builds_with(GLAD_PACKAGE_IS_VERSION_2 glad::glad glad.c "#include <glad/gl.h>\nint main(void) { return 0; }")
  if(NOT GLAD_PACKAGE_IS_VERSION_2)
    adapt_glad_1()
  endif()
endif()
