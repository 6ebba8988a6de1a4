#!/usr/bin/env bash
# Installs what is missing, builds into build/bin, and runs lcdstation with these arguments.
# With none it opens the window on the virtual bench, or tests one virtual unit in the terminal.
set -euo pipefail

root=$(dirname "$(readlink -f "$0")")
build=$root/build
program=lcdstation
if [ $# = 0 ] && [ -n "${DISPLAY:-}${WAYLAND_DISPLAY:-}" ]; then
    program=lcdstation-ui
    set -- --virtual
elif [ $# = 0 ]; then
    set -- test BC1602L DEMO-1 --virtual --inspector virtual
fi

# Standard output belongs to the program, and exit status 1 to a failed unit.
mkdir -p "$build"
(
    flock 9
    "$root/setup.sh" || exit 3
    [ -x "$build/bin/$program" ] || echo "Building lcdstation" >&2
    if ! { { [ -f "$build/build.ninja" ] || cmake -S "$root" -B "$build" -G Ninja -DLCD_PRECOMPILE=ON; } &&
        cmake --build "$build" --target programs; } >"$build/build.log" 2>&1; then
        cat "$build/build.log" >&2
        exit 3
    fi
) 9>"$build/lock" </dev/null
exec "$build/bin/$program" "$@"
