pkg_check_modules(ADWAITA REQUIRED IMPORTED_TARGET gtk4>=4.8 libadwaita-1>=1.2)
pkg_get_variable(COMPILE_RESOURCES gio-2.0 glib_compile_resources)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
file(GLOB_RECURSE templates CONFIGURE_DEPENDS *.ui)
set(resources ${templates} ${CMAKE_CURRENT_SOURCE_DIR}/style.css)
list(TRANSFORM resources REPLACE ".*/ui/gtk/(.*)" "<file>\\1</file>" OUTPUT_VARIABLE entries)
string(JOIN "" entries ${entries})
file(GENERATE OUTPUT resources.xml CONTENT
     "<gresources><gresource prefix='/org/lcdstation/Station'>${entries}</gresource></gresources>")
add_custom_command(
  OUTPUT resources.c
  COMMAND ${COMPILE_RESOURCES} --generate-source --sourcedir=${CMAKE_CURRENT_SOURCE_DIR}
          --target=resources.c resources.xml
  DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/resources.xml ${resources})
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/resources.c PROPERTIES COMPILE_OPTIONS -w
                            SKIP_PRECOMPILE_HEADERS ON)

add_executable(lcdstation-ui ${sources} ${CMAKE_CURRENT_BINARY_DIR}/resources.c)
target_link_libraries(lcdstation-ui PRIVATE reports PkgConfig::ADWAITA)
target_compile_definitions(
  lcdstation-ui PRIVATE GETTEXT_PACKAGE="lcdstation" GDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8
                        GDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8
                        ADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2
                        ADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2)
if(LCD_PRECOMPILE)
  target_precompile_headers(lcdstation-ui PRIVATE <adwaita.h>)
endif()

add_subdirectory(../po ../po)
add_dependencies(lcdstation-ui catalogues)
