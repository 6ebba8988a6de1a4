# Adds what Debian's policy asks of a package's documents to the staged files: a copyright file, a
# changelog, and compression.
set(share "${CPACK_TEMPORARY_DIRECTORY}/usr/share")
set(folder "${share}/doc/${CPACK_PACKAGE_NAME}")

file(READ "${CMAKE_CURRENT_LIST_DIR}/../../LICENSE" licence)
file(WRITE "${folder}/copyright" "${licence}
The programs link GSL, which is under the GNU General Public License, version 3
or later, so that licence covers them as built. Its text is in
/usr/share/common-licenses/GPL-3.
")

string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE "${folder}/changelog" "\
${CPACK_PACKAGE_NAME} (${CPACK_PACKAGE_VERSION}) stable; urgency=medium

  * Release ${CPACK_PACKAGE_VERSION}.

 -- ${CPACK_PACKAGE_CONTACT}  ${now}
")

file(GLOB_RECURSE pages "${share}/man/*")
execute_process(COMMAND gzip -9n "${folder}/changelog" ${pages} COMMAND_ERROR_IS_FATAL ANY)
