# The stand-in takes libusb's soname, so it lives in a folder that only these tests search.
pkg_check_modules(LIBUSB REQUIRED libusb-1.0)
file(GLOB sources CONFIGURE_DEPENDS stand-in/*.c)
add_library(usb-stand-in-code OBJECT ${sources})
target_include_directories(usb-stand-in-code SYSTEM PRIVATE ${LIBUSB_INCLUDE_DIRS})
target_link_libraries(usb-stand-in-code PUBLIC station)
add_library(usb-stand-in SHARED)
target_link_libraries(usb-stand-in PRIVATE usb-stand-in-code)
target_link_options(usb-stand-in PRIVATE -Wl,--exclude-libs,ALL -Wl,--as-needed)
set_target_properties(usb-stand-in PROPERTIES OUTPUT_NAME usb-1.0 SOVERSION 0
                      LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/stand-in)

# AddressSanitizer's library must be loaded before any that was built with it.
set(preload libusb-1.0.so.0)
if(LCD_SANITIZE AND CMAKE_C_COMPILER_ID STREQUAL GNU)
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=libasan.so
                  OUTPUT_VARIABLE asan OUTPUT_STRIP_TRAILING_WHITESPACE)
  set(preload ${asan}:${preload})
endif()

set(STAND_IN_PRELOAD ${preload} PARENT_SCOPE)

add_library(usb-desk STATIC desk.c)
target_link_libraries(usb-desk PUBLIC test-support)
target_compile_definitions(usb-desk PRIVATE STAND_IN_FILE="$<TARGET_SONAME_FILE:usb-stand-in>"
                                            STAND_IN_PRELOAD="${preload}")
add_dependencies(usb-desk usb-stand-in lcdstation)

foreach(name instruments station mishaps signals pyftdi campaign fixtures camera)
  lcd_add_test(usb-${name} test-${name}.c)
  target_link_libraries(usb-${name} PRIVATE usb-desk)
endforeach()

lcd_add_test(usb-doctor test-doctor.c)
target_link_libraries(usb-doctor PRIVATE usb-desk)
target_compile_definitions(usb-doctor PRIVATE DIAGRAMS="${PROJECT_SOURCE_DIR}/docs/images")

set_tests_properties(usb-mishaps PROPERTIES TIMEOUT 900 COST 200 LABELS slow) # it starts hundreds of processes

lcd_add_test(usb-libftdi test-libftdi.c)
target_link_libraries(usb-libftdi PRIVATE usb-stand-in-code)
set_target_properties(usb-libftdi PROPERTIES ENABLE_EXPORTS ON)
