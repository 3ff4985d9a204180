#!/usr/bin/env bash
# Cross-builds Lightbench for Windows and makes its zip. It needs Debian 13; scripts/package provides that, and runs it.
set -euo pipefail
here=$(dirname "$(readlink -f "$0")")
source "$here/../../scripts/common.sh"
source "$here/../portable.sh"

work="$root/build/windows"
export WINDOWS_PREFIX="$work/prefix"
install_packages librsvg2-bin icoutils zip fonts-inter fonts-dejavu-core
"$here/libraries.sh"
cmake -S "$root" --preset windows
cmake --build "$work/lightbench" --target lightbench --parallel "$(nproc)"

name=lightbench-$version-windows-x64
folder="$root/build/package/$name"
runtime=$(dirname "$(x86_64-w64-mingw32-g++-posix -print-file-name=libstdc++-6.dll)")
rm -rf "$folder" "$folder.zip"

# add FILE PLACE: copies a program or DLL to that place in the package, with the DLLs that are not Windows's own.
add() {
    local needed found
    [[ -e $folder/$2 ]] && return
    install -D "$1" "$folder/$2"
    x86_64-w64-mingw32-strip --strip-unneeded "$folder/$2"
    for needed in $(x86_64-w64-mingw32-objdump -p "$1" | sed -n 's/^\s*DLL Name: //p'); do
        for found in {"$WINDOWS_PREFIX/bin","$runtime",/usr/x86_64-w64-mingw32/lib}/"$needed"; do
            [[ ! -f $found ]] || add "$found" "$needed"
        done
    done
}

add "$work/lightbench/lightbench.exe" lightbench.exe
add "$work/lightbench/lightbench.com" lightbench.com
for plugin in platforms/qwindows iconengines/qsvgicon imageformats/q{gif,jpeg,svg,tiff,webp}; do
    add "$WINDOWS_PREFIX/plugins/$plugin.dll" "plugins/$plugin.dll"
done

for stamp in "$work"/built/*; do
    source="$work/sources/${stamp##*/}"
    [[ $stamp =~ /(googletest|rapidcheck)$ ]] ||
        add_licence "$folder" "${stamp##*/}" "$(dpkg-parsechangelog -l "$source/debian/changelog" -S Version)" "$source/debian/copyright"
done
add_licences_of_packages "$folder" rapidjson-dev libutfcpp-dev spirv-headers gcc-mingw-w64-base mingw-w64-common
finish_package "$folder"
(cd "$folder/.." && zip -qr "$name.zip" "$name")
echo "Made $folder.zip"
