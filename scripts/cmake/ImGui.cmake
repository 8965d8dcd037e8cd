# The target `imgui`: Dear ImGui with its OpenGL backend. What the packager has not compiled is compiled here.
depend_on(imgui CALLED "Dear ImGui 1.86 or later" DEBIAN libimgui-dev HEADER imgui.h LIBRARY imgui TARGET imgui::imgui
          SOURCE imgui.cpp CXX RECENT "IMGUI_VERSION_NUM >= 18600")

builds_with(IMGUI_HAS_BACKEND "found::imgui;${CMAKE_DL_LIBS}" backend.cpp
            "bool ImGui_ImplOpenGL3_Init(const char *);\nint main() { return ImGui_ImplOpenGL3_Init(0); }")
if(IMGUI_HAS_BACKEND)
  add_library(imgui INTERFACE)
  target_link_libraries(imgui INTERFACE found::imgui)
  return()
endif()

if(TARGET imgui::imgui)
  get_target_property(package_folders imgui::imgui INTERFACE_INCLUDE_DIRECTORIES)
endif()
find_path(IMGUI_BACKEND_DIR imgui_impl_opengl3.cpp NO_CMAKE_FIND_ROOT_PATH NO_DEFAULT_PATH
          PATHS ${IMGUI_ROOT} ${IMGUI_INCLUDE_DIR} ${PC_IMGUI_INCLUDE_DIRS} ${package_folders}
                ${PC_IMGUI_PREFIX}/share/doc/libimgui-dev/examples
          PATH_SUFFIXES backends ../res/bindings)
if(NOT IMGUI_BACKEND_DIR)
  stop_for_lack("Dear ImGui with its OpenGL 3 backend" libimgui-dev ", or name its source folder with -DIMGUI_ROOT=")
endif()
add_library(imgui STATIC ${IMGUI_BACKEND_DIR}/imgui_impl_opengl3.cpp)
if(IMGUI_SOURCE_DIR)
  foreach(part imgui imgui_draw imgui_tables imgui_widgets)
    target_sources(imgui PRIVATE ${IMGUI_SOURCE_DIR}/${part}.cpp)
  endforeach()
endif()
target_include_directories(imgui SYSTEM PUBLIC ${IMGUI_BACKEND_DIR})
target_compile_options(imgui PRIVATE -w)
target_link_libraries(imgui PUBLIC found::imgui PRIVATE found::stb ${CMAKE_DL_LIBS})
