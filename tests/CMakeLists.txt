depend_on(cmocka CALLED cmocka DEBIAN libcmocka-dev HEADER cmocka.h LIBRARY cmocka)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC core found::cmocka)

# Each unit/NAME_test.c is a cmocka program.
file(GLOB unit_tests CONFIGURE_DEPENDS unit/*_test.c)
foreach(source IN LISTS unit_tests)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} test_support)
  add_test(NAME unit/${name} COMMAND ${name})
  set_tests_properties(unit/${name} PROPERTIES LABELS unit TIMEOUT 240)
endforeach()

# Linked first, no_extras.c stands in for Linux's extras.
if(MANDELSCOPE_PLATFORM STREQUAL linux)
  add_executable(posix_file_test unit/output_file_test.c ${PROJECT_SOURCE_DIR}/src/platform/posix/no_extras.c)
  target_link_libraries(posix_file_test test_support)
  add_test(NAME unit/posix_file_test COMMAND posix_file_test WORKING_DIRECTORY ${PROJECT_BINARY_DIR}/generated)
endif()

if(WIN32)
  add_executable(system_test wine/system_test.c)
  target_link_libraries(system_test test_support)
  add_test(NAME wine/system_test COMMAND system_test)
endif()

add_executable(compare_kernels kernels/compare_kernels.c)
target_link_libraries(compare_kernels test_support)
add_test(NAME unit/compare_kernels COMMAND compare_kernels)

# Each FOLDER/NAME_test.py is a unittest module that runs the program named by $MANDELSCOPE.
function(add_program_tests folder)
  set(patience 240)
  if(CMAKE_CROSSCOMPILING_EMULATOR)
    set(patience 900)
  endif()
  set(environment MANDELSCOPE=${PROJECT_BINARY_DIR}/mandelscope MANDELSCOPE_SANITIZE=${MANDELSCOPE_SANITIZE}
                  MANDELSCOPE_PLATFORM=${MANDELSCOPE_PLATFORM})
  file(GLOB modules CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/${folder}/*_test.py)
  foreach(module IN LISTS modules)
    get_filename_component(name ${module} NAME_WE)
    add_test(NAME ${folder}/${name} COMMAND ${SYSTEM_PYTHON} -B -m unittest ${folder}.${name}
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/tests)
    set_tests_properties(${folder}/${name} PROPERTIES LABELS ${folder} TIMEOUT ${patience} ENVIRONMENT "${environment}")
  endforeach()
endfunction()

find_program(SYSTEM_PYTHON python3 HINTS /usr/bin REQUIRED)
add_program_tests(cli)
add_subdirectory(window)
if(NOT WIN32)
  add_subdirectory(fuzz)
elseif(CMAKE_CROSSCOMPILING_EMULATOR)
  add_program_tests(wine)
endif()
add_subdirectory(bench)
add_subdirectory(hunt)
