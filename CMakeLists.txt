cmake_minimum_required(VERSION 3.22)
project(lcdstation VERSION 0.2.0 LANGUAGES C)

option(LCD_WERROR "Treat the compiler's warnings as errors" OFF)
option(LCD_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
if("$ENV{LCD_HEADLESS}" MATCHES "^0?$")
  set(wants_window ON)
endif()
option(LCD_GTK "Build the operator's window" ${wants_window})
option(LCD_PRECOMPILE "Precompile GLib's and GTK's headers, which clang-tidy cannot read" OFF)
option(LCD_TESTS "Build the tests and benchmarks" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/bin)

add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Wformat=2 -Wstrict-prototypes
                    -Wmissing-prototypes -Wvla -Wundef $<$<BOOL:${LCD_WERROR}>:-Werror>)
add_compile_definitions(_GNU_SOURCE LCD_VERSION="${PROJECT_VERSION}"
                        GLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74
                        GLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74)
if(LCD_SANITIZE)
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -O1 -g1)
  add_link_options(-fsanitize=address,undefined)
endif()
include_directories(${PROJECT_SOURCE_DIR})
include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)

# A layer is one static library of every source file in its folder.
function(lcd_add_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} PUBLIC ${ARGN})
  if(LCD_PRECOMPILE)
    target_precompile_headers(${name} PRIVATE <glib.h>)
  endif()
endfunction()

# The programs find their data in ../share/lcdstation, in the build tree as when installed.
file(RELATIVE_PATH programs_to_data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR})
if(NOT programs_to_data MATCHES "^\\.\\./share/?$")
  message(FATAL_ERROR "CMAKE_INSTALL_DATADIR must be ../share as seen from CMAKE_INSTALL_BINDIR")
endif()
function(lcd_add_data folder)
  file(MAKE_DIRECTORY ${CMAKE_BINARY_DIR}/share/lcdstation)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/data/${folder}
       ${CMAKE_BINARY_DIR}/share/lcdstation/${folder} SYMBOLIC)
  install(DIRECTORY data/${folder} DESTINATION ${CMAKE_INSTALL_DATADIR}/lcdstation
          FILES_MATCHING PATTERN *.yaml)
endfunction()

foreach(layer drivers sequences station reports ui)
  add_subdirectory(${layer})
endforeach()
add_custom_target(programs DEPENDS lcdstation $<TARGET_NAME_IF_EXISTS:lcdstation-ui>)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)
include(ui/package/debian.cmake)
if(LCD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
