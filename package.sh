#!/usr/bin/env bash
# Installs what is missing, builds the Debian package into build-package/, and prints its path.
# Usage: ./package.sh [--headless]
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")"

case "$*" in
--headless) export LCD_HEADLESS=1 ;;
"") ;;
*)
    echo "usage: $0 [--headless]" >&2
    exit 2
    ;;
esac
name=lcdstation gtk=ON
[ "${LCD_HEADLESS:-0}" = 0 ] || name=lcdstation-headless gtk=OFF

./setup.sh package
umask 022
export DEB_BUILD_MAINT_OPTIONS=hardening=+all DEB_CFLAGS_MAINT_STRIP=-g
rm -f build-package/"$name"_*.deb
{
    cmake -S . -B build-package -G Ninja --log-level=WARNING -DCMAKE_INSTALL_PREFIX=/usr \
        -DLCD_GTK=$gtk -DLCD_TESTS=OFF -DLCD_PRECOMPILE=ON -DCMAKE_BUILD_TYPE=None \
        -DCMAKE_C_FLAGS="$(dpkg-buildflags --get CFLAGS) $(dpkg-buildflags --get CPPFLAGS) -DNDEBUG" \
        -DCMAKE_EXE_LINKER_FLAGS="$(dpkg-buildflags --get LDFLAGS)"
    cmake --build build-package --target package
} >&2
ls "$PWD/build-package/$name"_*.deb
