# The man pages are templates that write-page fills in from the programs' own tables.
add_executable(write-page write-page.c
                          "$<FILTER:$<TARGET_OBJECTS:lcdstation>,EXCLUDE,/main\\.c\\.o$|\\.gch$>")
target_link_libraries(write-page PRIVATE reports)
set_target_properties(write-page PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# In the build tree too, `man` finds them beside a bin folder that is on the PATH.
set(folder ${CMAKE_BINARY_DIR}/share/man/man1)
file(MAKE_DIRECTORY ${folder})
foreach(program lcdstation lcdstation-ui)
  if(NOT TARGET ${program})
    continue()
  endif()
  set(template ${CMAKE_CURRENT_SOURCE_DIR}/${program}.1.in)
  add_custom_command(
    OUTPUT ${folder}/${program}.1
    COMMAND ${CMAKE_COMMAND} -E env ASAN_OPTIONS=detect_leaks=0 $<TARGET_FILE:write-page>
            ${template} ${folder}/${program}.1 $<TARGET_FILE:${program}>
    DEPENDS write-page ${program} ${template}
    VERBATIM)
  list(APPEND pages ${folder}/${program}.1)
  install(FILES completion.bash RENAME ${program}
          DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/bash-completion/completions)
endforeach()
add_custom_target(man-pages ALL DEPENDS ${pages})
install(FILES ${pages} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
