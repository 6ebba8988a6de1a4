# Every test_NAME.py uses the programs as they were built, and builds nothing.
add_library(package-fake-share MODULE fake-share.c)
target_compile_options(package-fake-share PRIVATE -fno-sanitize=all)
target_link_options(package-fake-share PRIVATE -fno-sanitize=all)

foreach(name install share)
  add_test(NAME package-${name}
           COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py -v)
  set_tests_properties(package-${name} PROPERTIES TIMEOUT 300 ENVIRONMENT
    "LCD_BUILD=${CMAKE_BINARY_DIR};LCD_CMAKE=${CMAKE_COMMAND};LCD_WINDOW=$<BOOL:${LCD_GTK}>;LCD_FAKE_SHARE=$<TARGET_FILE:package-fake-share>")
endforeach()
