#!/usr/bin/env bash
# Installs what is missing, builds into build/bin, and runs lcdstation with these arguments.
# With none it opens the window on the virtual bench, or tests one virtual unit in the terminal.
# With LCD_HEADLESS=1 it neither installs GTK nor builds the window.
set -euo pipefail

root=$(dirname "$(readlink -f "$0")")
build=$root/build
program=lcdstation
gtk=ON
[ "${LCD_HEADLESS:-0}" = 0 ] || gtk=OFF
if [ $# = 0 ] && [ $gtk = ON ] && [ -n "${DISPLAY:-}${WAYLAND_DISPLAY:-}" ]; then
    program=lcdstation-ui
    set -- --virtual
elif [ $# = 0 ]; then
    set -- test BC1602L DEMO-1 --virtual --inspector virtual
fi

configure() {
    [ -f "$build/build.ninja" ] && grep -qx "LCD_GTK:BOOL=$gtk" "$build/CMakeCache.txt" && return
    cmake -S "$root" -B "$build" -G Ninja -DLCD_PRECOMPILE=ON -DLCD_GTK=$gtk
}

# Standard output belongs to the program, and exit status 1 to a failed unit.
mkdir -p "$build"
(
    flock 9
    "$root/setup.sh" || exit 3
    [ -x "$build/bin/$program" ] || echo "Building lcdstation" >&2
    if ! { configure && cmake --build "$build" --target programs; } >"$build/build.log" 2>&1; then
        cat "$build/build.log" >&2
        exit 3
    fi
) 9>"$build/lock" </dev/null
exec "$build/bin/$program" "$@"
