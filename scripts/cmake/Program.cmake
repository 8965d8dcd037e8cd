# The program `mandelscope`: the command line over `core` and, if it is built, `window`.
file(GLOB program_sources CONFIGURE_DEPENDS src/cli/*.c)
add_executable(mandelscope ${program_sources})
target_link_libraries(mandelscope PRIVATE core)
if(TARGET window)
  target_link_libraries(mandelscope PRIVATE window)
  target_compile_definitions(mandelscope PRIVATE MANDELSCOPE_WINDOW)
endif()
