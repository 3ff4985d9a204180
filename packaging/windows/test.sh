#!/usr/bin/env bash
# Runs the tests under Wine. It needs Debian 13; scripts/wine provides that, and runs it.
set -euo pipefail
here=$(dirname "$(readlink -f "$0")")
source "$here/../../scripts/common.sh"

work="$root/build/windows"
export WINDOWS_PREFIX="$work/prefix"
install_packages librsvg2-bin icoutils wine wine64 xvfb xauth libgl1 libglx-mesa0 libgl1-mesa-dri fonts-inter fonts-dejavu-core
"$here/libraries.sh" --tests
cmake -S "$root" --preset windows -DLIGHTBENCH_TESTS=ON -DCMAKE_CROSSCOMPILING_EMULATOR=wine
cmake --build "$work/lightbench" --target core_tests window_tests --parallel "$(nproc)"

runtime=$(dirname "$(x86_64-w64-mingw32-g++-posix -print-file-name=libstdc++-6.dll)")
export WINEPREFIX="$work/wine" WINEDEBUG=-all QT_PLUGIN_PATH="Z:$WINDOWS_PREFIX/plugins"
export WINEPATH="$WINDOWS_PREFIX/bin;$runtime;/usr/x86_64-w64-mingw32/lib"
# One Wine serves all the tests, since it takes seconds to start.
# shellcheck disable=SC2016 # The inner shell expands them.
xvfb-run --auto-servernum --server-args='-screen 0 1366x768x24 -noreset' bash -c '
    mkdir -p "$WINEPREFIX" && wineserver --persistent && wineboot </dev/null &>/dev/null
    trap "wineserver --kill" EXIT
    ctest --parallel "$(nproc)" --output-on-failure --no-tests=error "$@"' - --test-dir "$work/lightbench" "$@"
