# Every tests/LAYER/test-NAME.c is a GLib test program called LAYER-NAME.
pkg_check_modules(GIO REQUIRED IMPORTED_TARGET gio-2.0)
file(GLOB support CONFIGURE_DEPENDS support/*.c)
add_library(test-support STATIC ${support})
target_link_libraries(test-support PUBLIC reports PkgConfig::GIO)
target_compile_definitions(test-support PUBLIC LCD_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                               LCD_BUILD_DIR="${CMAKE_BINARY_DIR}")

function(lcd_add_test name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE test-support)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/tests)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES TIMEOUT 300 SKIP_REGULAR_EXPRESSION "# SKIP")
endfunction()

foreach(folder drivers sequences station reports cli)
  file(GLOB programs CONFIGURE_DEPENDS ${folder}/test-*.c)
  foreach(program ${programs})
    string(REGEX REPLACE ".*/test-(.*)\\.c" "${folder}-\\1" name ${program})
    lcd_add_test(${name} ${program})
  endforeach()
endforeach()

add_subdirectory(usb)
add_subdirectory(window)
if(NOT LCD_SANITIZE)
  add_subdirectory(benchmarks)
endif()
