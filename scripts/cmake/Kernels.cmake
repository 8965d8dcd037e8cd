# add_variants(TARGET SOURCE...) builds the sources into TARGET once for each instruction set that src/kernel/kernels.c
# chooses from at run time.
function(add_variant target sources variant)
  add_library(${target}_${variant} OBJECT ${sources})
  string(TOUPPER ${variant} upper)
  target_compile_definitions(${target}_${variant} PRIVATE KERNEL_VARIANT=${variant} KERNEL_${upper})
  target_compile_options(${target}_${variant} PRIVATE ${ARGN})
  if(MANDELSCOPE_SANITIZE MATCHES fuzzer)
    # The fuzzers try the readers, and clang would take minutes to instrument these.
    target_compile_options(${target}_${variant} PRIVATE -fno-sanitize=all)
  endif()
  target_include_directories(${target}_${variant} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_sources(${target} PRIVATE $<TARGET_OBJECTS:${target}_${variant}>)
endfunction()

function(add_variants target)
  add_variant(${target} "${ARGN}" scalar)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|amd64|AMD64)$")
    add_variant(${target} "${ARGN}" scalar_fma -mfma)
    add_variant(${target} "${ARGN}" avx2 -mavx2 -mfma)
    add_variant(${target} "${ARGN}" avx512 -mavx512f -mavx512dq -mfma)
  elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
    add_variant(${target} "${ARGN}" neon)
  endif()
endfunction()

file(GLOB loop_sources CONFIGURE_DEPENDS src/kernel/loops/*.c)
add_variants(core ${loop_sources})
