# The target `window`: the explorer and the shader engine, as an archive that the program and the tests link.
enable_language(CXX)
set(CMAKE_CXX_STANDARD 17)
depend_on(glfw3 CALLED "GLFW 3.3 or later" DEBIAN libglfw3-dev HEADER GLFW/glfw3.h LIBRARY glfw glfw3 TARGET glfw
          RECENT "GLFW_VERSION_MAJOR * 100 + GLFW_VERSION_MINOR >= 303")
depend_on(cglm CALLED "cglm 0.7.7 or later" DEBIAN libcglm-dev HEADER cglm/affine2d.h TARGET cglm::cglm)
include(Glad)
include(ImGui)

file(GLOB window_sources CONFIGURE_DEPENDS src/gl/*.c src/app/*.c src/app/*/*.c src/app/*/*.cpp)
add_library(window STATIC ${window_sources})
target_compile_definitions(window PUBLIC GLFW_INCLUDE_NONE)
target_compile_options(window PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:-fno-exceptions;-fno-rtti>")
target_link_libraries(window PUBLIC core glad imgui found::glfw3 found::cglm ${CMAKE_DL_LIBS})
# Each shared library adds to the start of every command, those without a window too.
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT MANDELSCOPE_SANITIZE)
  target_link_options(window INTERFACE LINKER:--as-needed)
  # Fedora, for one, has the static runtime in a package of its own.
  builds_with(HAS_STATIC_CXX_RUNTIME -static-libstdc++ runtime.cpp "int main() { delete new int; }")
  if(HAS_STATIC_CXX_RUNTIME)
    target_link_options(window INTERFACE -static-libstdc++ -static-libgcc)
  endif()
endif()

file(GLOB shader_files CONFIGURE_DEPENDS shaders/*)
embed_files(window embedded_shaders ${shader_files})
file(GLOB place_files CONFIGURE_DEPENDS assets/places/*.mscope)
embed_files(window embedded_places ${place_files})
