# The window's translations. They are found in ../share/locale, in the build tree as when installed.
find_program(MSGFMT msgfmt REQUIRED)
file(GLOB translations CONFIGURE_DEPENDS *.po)
foreach(translation ${translations})
  cmake_path(GET translation STEM language)
  set(folder ${CMAKE_BINARY_DIR}/share/locale/${language}/LC_MESSAGES)
  add_custom_command(
    OUTPUT ${folder}/lcdstation.mo
    COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}
    COMMAND ${MSGFMT} --check --output-file=${folder}/lcdstation.mo ${translation}
    DEPENDS ${translation})
  list(APPEND catalogues ${folder}/lcdstation.mo)
  install(FILES ${folder}/lcdstation.mo
          DESTINATION ${CMAKE_INSTALL_DATADIR}/locale/${language}/LC_MESSAGES)
endforeach()
add_custom_target(catalogues DEPENDS ${catalogues})
add_custom_target(pot COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/catalogues.sh extract
                              ${CMAKE_BINARY_DIR}/lcdstation.pot)
