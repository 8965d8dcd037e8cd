# fma_peak.c is built like the kernels, once for each instruction set.
add_executable(bench bench.c gpu_rows.c timing.c)
target_link_libraries(bench core)
if(TARGET window)
  target_compile_definitions(bench PRIVATE MANDELSCOPE_WINDOW)
  target_link_libraries(bench window)
endif()
add_variants(bench ${CMAKE_CURRENT_SOURCE_DIR}/fma_peak.c)

add_executable(dives dives.c timing.c)
target_link_libraries(dives test_support)
