#!/usr/bin/env bash
# Installs the Debian packages that are missing. Usage: ./setup.sh [test] [lint] [fuzz] [package]
# With LCD_HEADLESS=1 it leaves out what only the window needs.
set -euo pipefail

packages=(gcc libc6-dev cmake ninja-build pkg-config gettext
    libglib2.0-dev libftdi1-dev libusb-1.0-0-dev libsqlite3-dev libfyaml-dev libuchardet-dev libjson-glib-dev
    libpango1.0-dev libcsv-dev libarchive-dev libgsl-dev libmodbus-dev libserialport-dev libpq-dev
    libzint-dev fonts-open-sans fonts-dejavu-core fonts-wqy-microhei
    libxlsxwriter-dev zlib1g-dev
    libgdk-pixbuf-2.0-dev libgstreamer1.0-dev gstreamer1.0-plugins-base gstreamer1.0-plugins-good
    tzdata)
for_window=(libgtk-4-dev libadwaita-1-dev adwaita-icon-theme librsvg2-common fonts-cantarell)
for group in "$@"; do
    case $group in
    test)
        packages+=(python3 python3-ftdi python3-openpyxl poppler-utils qpdf zbar-tools locales
            python3-pymodbus python3-serial-asyncio postgresql man-db sqlite3)
        for_window+=(python3-pyatspi xvfb xauth xdotool dbus dbus-x11 at-spi2-core)
        ;;
    lint) packages+=(git clang-format clang-tidy) ;;
    fuzz) packages+=(clang libclang-rt-14-dev) ;;
    package) packages+=(dpkg-dev file) ;;
    *)
        echo "usage: $0 [test] [lint] [fuzz] [package]" >&2
        exit 2
        ;;
    esac
done
[ "${LCD_HEADLESS:-0}" != 0 ] || packages+=("${for_window[@]}")

if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian: trying the build as it is. It needs the likes of: ${packages[*]}" >&2
    exit 0
fi
installed=$(dpkg-query -W -f='${db:Status-Status} ${Package}\n' "${packages[@]}" 2>/dev/null || true)
missing=()
for package in "${packages[@]}"; do
    [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
done
[ ${#missing[@]} -gt 0 ] || exit 0

as_root=()
if [ "$(id -u)" != 0 ]; then
    if ! command -v sudo >/dev/null; then
        echo "Ask an administrator to run: apt-get install ${missing[*]}" >&2
        exit 3
    fi
    as_root=(sudo)
fi
echo "Installing ${missing[*]}" >&2
log=$(mktemp)
trap 'rm -f "$log"' EXIT
install() {
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@"
}
# The tests start PostgreSQL servers of their own, so its package must not create and start one.
install_missing() {
    local settings=/etc/postgresql-common/createcluster.d status=0
    if [[ " ${missing[*]} " != *" postgresql "* ]]; then
        install "${missing[@]}"
        return
    fi
    "${as_root[@]}" mkdir -p $settings || return
    echo 'create_main_cluster = false' | "${as_root[@]}" tee $settings/lcdstation.conf || return
    install "${missing[@]}" || status=$?
    "${as_root[@]}" rm -f $settings/lcdstation.conf
    return $status
}
if ! { "${as_root[@]}" apt-get update && install_missing; } </dev/null >"$log" 2>&1; then
    cat "$log" >&2
    exit 3
fi
