if(NOT TARGET lcdstation-ui)
  return()
endif()
add_test(NAME window-catalogues COMMAND ${PROJECT_SOURCE_DIR}/ui/po/catalogues.sh check)
set(language_sources language.c phrase-list.c phrases.c titles.c)
list(TRANSFORM language_sources PREPEND ${PROJECT_SOURCE_DIR}/ui/gtk/language/)
lcd_add_test(window-phrases test-phrases.c ${language_sources})
target_compile_definitions(window-phrases PRIVATE GETTEXT_PACKAGE="lcdstation")
add_dependencies(window-phrases catalogues)

# Every test_NAME.py drives the real window on a display and a session bus of its own.
file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script ${scripts})
  string(REGEX REPLACE ".*/test_(.*)\\.py" "window-\\1" name ${script})
  add_test(NAME ${name} COMMAND dbus-run-session -- /usr/bin/python3 -B ${script} -v)
  set_tests_properties(${name} PROPERTIES TIMEOUT 400 LABELS slow COST 100 ENVIRONMENT
    "LCD_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY};LCD_STAND_IN=$<TARGET_FILE_DIR:usb-stand-in>;LCD_PRELOAD=${STAND_IN_PRELOAD}")
endforeach()
