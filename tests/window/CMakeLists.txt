if(NOT TARGET window)
  return()
endif()

# These need no display.
foreach(name motion_test coverage_test region_test budget_test input_test)
  add_executable(${name} ${name}.c)
  target_link_libraries(${name} window test_support)
  add_test(NAME window/${name} COMMAND ${name})
  set_tests_properties(window/${name} PROPERTIES LABELS window TIMEOUT 240)
endforeach()

if(WIN32 OR APPLE)
  return()
endif()
# It needs EGL, and no display.
add_executable(shader_engine_test shader_engine_test.c)
target_link_libraries(shader_engine_test window test_support)
add_test(NAME window/shader_engine_test COMMAND shader_engine_test)
set_tests_properties(window/shader_engine_test PROPERTIES LABELS window TIMEOUT 240 ENVIRONMENT
                     XDG_CACHE_HOME=${PROJECT_BINARY_DIR}/cache)

# For scripts/lint.
add_executable(write_shaders write_shaders.c)
target_link_libraries(write_shaders window)

depend_on(x11 CALLED Xlib DEBIAN libx11-dev HEADER X11/Xlib.h LIBRARY X11)
add_executable(drop_file drop_file.c)
target_link_libraries(drop_file found::x11)

add_library(faulty_gpu MODULE faulty_gpu.c)
target_compile_definitions(faulty_gpu PRIVATE _GNU_SOURCE)
target_link_libraries(faulty_gpu ${CMAKE_DL_LIBS})

add_program_tests(window)
# The longest tests start first, so that none is left running alone at the end.
set_tests_properties(window/picture_test window/navigation_test window/color_test window/places_test window/tools_test
                     window/panel_test window/export_test PROPERTIES COST 20)
