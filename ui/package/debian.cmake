# The Debian package, which package.sh builds: lcdstation, or lcdstation-headless without the window.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT
    "Lcdstation maintainers <maintainers@users.noreply.lcdstation.example>")
set(CPACK_PACKAGE_DESCRIPTION "\
Through an FTDI adapter it runs the pattern, contrast, current and timing
checks of a module's datasheet, and records each serial number's verdict. It
also inspects delivered lots, runs reliability campaigns, and makes
certificates, statistics and exports. A virtual bench needs no hardware.")

# dpkg-shlibdeps finds the libraries but libpq, which is loaded on demand. Without the others here, a
# report would lack glyphs, and a chamber's log its time zone.
set(depends libpq5 fonts-open-sans fonts-dejavu-core fonts-wqy-microhei tzdata)
# Only cameras need GStreamer's plugins, and the program names them when they are missing.
set(recommends udev gstreamer1.0-plugins-base gstreamer1.0-plugins-good)

if(LCD_GTK)
  set(CPACK_PACKAGE_NAME lcdstation)
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "test station for LCD modules")
  set(other lcdstation-headless)
  list(APPEND depends adwaita-icon-theme hicolor-icon-theme librsvg2-common fonts-cantarell)
else()
  set(CPACK_PACKAGE_NAME lcdstation-headless)
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "test station for LCD modules, without the window")
  set(other lcdstation)
endif()

list(JOIN depends ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
list(JOIN recommends ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, sqlite3")
set(CPACK_DEBIAN_PACKAGE_CONFLICTS ${other})
set(CPACK_DEBIAN_PACKAGE_REPLACES ${other})
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_LIST_DIR}/postinst)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian-documents.cmake)
set(CPACK_STRIP_FILES ON)
# Staged through DESTDIR, so that the units name /usr and not the staging folder.
set(CPACK_SET_DESTDIR ON)
set(CPACK_INSTALL_PREFIX /usr)
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
