# The target `window`: the explorer and the shader engine, as an archive that the program and the tests link.
enable_language(CXX)
set(CMAKE_CXX_STANDARD 17)
pkg_check_modules(WINDOW_LIBRARIES REQUIRED IMPORTED_TARGET glfw3>=3.3 cglm imgui)

# glad belongs to the system's Python, which may not be first on PATH. Without --reproducible it would download.
find_program(SYSTEM_PYTHON python3 HINTS /usr/bin REQUIRED)
set(glad_folder ${PROJECT_BINARY_DIR}/generated/glad)
add_custom_command(
  OUTPUT ${glad_folder}/src/gl.c ${glad_folder}/include/glad/gl.h
  COMMAND ${SYSTEM_PYTHON} -m glad --quiet --reproducible --api gl:core=3.3 --extensions= --out-path ${glad_folder} c
  VERBATIM)
add_library(glad STATIC ${glad_folder}/src/gl.c)
target_include_directories(glad SYSTEM PUBLIC ${glad_folder}/include)
target_compile_options(glad PRIVATE -w)

file(GLOB window_sources CONFIGURE_DEPENDS src/gl/*.c src/app/*.c src/app/*/*.c src/app/*/*.cpp)
add_library(window STATIC ${window_sources})
target_compile_definitions(window PUBLIC GLFW_INCLUDE_NONE)
target_compile_options(window PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:-fno-exceptions;-fno-rtti>")
target_link_libraries(window PUBLIC core glad PkgConfig::WINDOW_LIBRARIES ${CMAKE_DL_LIBS})
# Each shared library adds to the start of every command, those without a window too.
if(NOT MANDELSCOPE_SANITIZE)
  target_link_options(window INTERFACE LINKER:--as-needed -static-libstdc++ -static-libgcc)
endif()

file(GLOB shader_files CONFIGURE_DEPENDS shaders/*)
embed_files(window embedded_shaders ${shader_files})
file(GLOB place_files CONFIGURE_DEPENDS assets/places/*.mscope)
embed_files(window embedded_places ${place_files})
