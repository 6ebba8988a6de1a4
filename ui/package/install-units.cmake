# Installs the systemd user units so that they start the program installed with them. This runs at
# install time, since `cmake --install --prefix` may choose the prefix only then.
get_filename_component(prefix "${CMAKE_INSTALL_PREFIX}/" ABSOLUTE)
cmake_path(ABSOLUTE_PATH bindir BASE_DIRECTORY "${prefix}" OUTPUT_VARIABLE programs)
string(REPLACE "%" "%%" programs "${programs}")

# Below /usr/local and ~/.local alike, systemd searches share/systemd/user.
set(folder "${prefix}/share/systemd/user")
if(prefix MATCHES "^/(usr)?$")
  set(folder /usr/lib/systemd/user)
endif()

file(GLOB units "${CMAKE_CURRENT_LIST_DIR}/../data/*.service")
foreach(unit ${units})
  file(READ "${unit}" text)
  string(REGEX REPLACE "Environment=PATH=[^\n]*\n" "" text "${text}")
  string(REPLACE "/usr/bin/env lcdstation" "\"${programs}/lcdstation\"" text "${text}")
  cmake_path(GET unit FILENAME name)
  file(INSTALL "${unit}" DESTINATION "${folder}")
  file(WRITE "$ENV{DESTDIR}${folder}/${name}" "${text}")
endforeach()
