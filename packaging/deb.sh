#!/usr/bin/env bash
# Makes the Debian package and checks it. scripts/package runs it.
set -euo pipefail
source "$(dirname "$(readlink -f "$0")")/../scripts/common.sh"
cd "$root"

install_packages dpkg-dev file lintian appstream desktop-file-utils
build_target lightbench
desktop-file-validate packaging/*.desktop
cpack --config "$build/CPackConfig.cmake" -B build/package
lintian --fail-on error build/package/*.deb
# The project has no home page, which AppStream 1.0 asks for. Earlier versions do not know that check.
allowed=()
if dpkg --compare-versions "$(dpkg-query -W -f='${Version}' appstream)" ge 1.0; then
    allowed=(--override=url-homepage-missing=info)
fi
appstreamcli validate --no-net "${allowed[@]}" packaging/*.metainfo.xml
