file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.c)
add_executable(lcdstation ${cli_sources})
target_link_libraries(lcdstation PRIVATE reports)
if(LCD_PRECOMPILE)
  target_precompile_headers(lcdstation PRIVATE <json-glib/json-glib.h>)
endif()
install(TARGETS lcdstation)
install(CODE "set(bindir [[${CMAKE_INSTALL_BINDIR}]])")
install(SCRIPT package/install-units.cmake)

if(LCD_GTK)
  add_subdirectory(gtk)
  install(TARGETS lcdstation-ui)
  install(FILES data/org.lcdstation.Station.desktop
          DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
  install(FILES data/org.lcdstation.Station.svg
          DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
endif()
add_subdirectory(manual)
