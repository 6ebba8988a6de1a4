# The tests that need a shell. Those in C are found by ../CMakeLists.txt.
foreach(name help completion)
  add_test(NAME cli-${name} COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
  set_tests_properties(cli-${name} PROPERTIES TIMEOUT 300 ENVIRONMENT
                       "LCD_BUILD=${CMAKE_BINARY_DIR};LCD_WINDOW=$<BOOL:${LCD_GTK}>")
endforeach()
set_tests_properties(cli-help PROPERTIES LABELS sweep COST 50)
