# The README and the manual: their links lead somewhere, and their commands run as written.
foreach(name links commands)
  add_test(NAME manual-${name} COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
endforeach()
set_tests_properties(manual-commands PROPERTIES TIMEOUT 300 COST 50 ENVIRONMENT
  "LCD_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY};LCD_STAND_IN=$<TARGET_SONAME_FILE:usb-stand-in>")
