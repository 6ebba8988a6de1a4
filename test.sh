#!/usr/bin/env bash
# Installs what is missing, and runs the tests twice: as built for users, and under ASan and UBSan.
# The slowest tests run only the second time, and those that sweep every command only the first.
# Arguments go to ctest: ./test.sh -R faults
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")"

./setup.sh test
# Thousands of synced commits take less time in memory.
if [ -z "${TMPDIR:-}" ] && [ -w /dev/shm ] &&
    [ "$(df --output=avail -m /dev/shm | tail -n 1)" -ge 2000 ]; then
    export TMPDIR=/dev/shm
fi
run_tests() {
    cmake -S . -B "$1" -G Ninja -DLCD_WERROR=ON -DLCD_PRECOMPILE=ON -DLCD_SANITIZE="$2" \
        -DCMAKE_C_FLAGS_RELWITHDEBINFO="-O2 -g1 -DNDEBUG" --log-level=WARNING
    cmake --build "$1"
    ctest --test-dir "$1" --parallel $(($(nproc) + 1)) --output-on-failure --no-tests=error \
        "${@:3}"
}
run_tests build OFF --label-exclude slow "$@"
run_tests build-sanitized ON --label-exclude sweep "$@"
