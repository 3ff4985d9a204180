#!/usr/bin/env bash
# Makes the Linux archive that runs from wherever it is unpacked. scripts/package runs it.
set -euo pipefail
here=$(dirname "$(readlink -f "$0")")
source "$here/../scripts/common.sh"
source "$here/portable.sh"

install_packages patchelf binutils xz-utils
install_oidn || { echo "The bundle includes Open Image Denoise, which is fetched with micromamba. Install that first." >&2 && exit 1; }
build_target lightbench

name=lightbench-$version-linux-$(uname -m)
folder="$root/build/package/$name"
plugins=$(qtpaths6 --plugin-dir)
rm -rf "$folder"
mkdir -p "$folder/lib"

# The system's graphics driver is loaded into the program, and needs the system's own versions of these.
left_to_the_system='^(ld-linux.*|lib(c|m|dl|rt|pthread|resolv|stdc\+\+|gcc_s|GL|EGL|GLX|OpenGL|GLdispatch|drm|gbm'
left_to_the_system+='|z|zstd|expat|X11|X11-xcb|Xext|Xau|Xdmcp|xcb|xcb-(dri2|dri3|glx|present|randr|shm|sync|xfixes)|wayland-client))\.so'

# add FILE PLACE: copies a program, plugin or library to that place in the bundle, with the libraries that it needs.
add() {
    local file=$1 copy="$folder/$2" needed
    [[ -e $copy ]] && return
    install -D "$(readlink -f "$file")" "$copy"
    strip --strip-unneeded "$copy"
    # Many systems lack libOpenGL. Every one has libGL, with the same functions.
    patchelf --replace-needed libOpenGL.so.0 libGL.so.1 "$copy"
    patchelf --set-rpath "\$ORIGIN/$(realpath --relative-to="$(dirname "$copy")" "$folder/lib")" "$copy"
    [[ $file == "$build"/* ]] || originals+=("$(readlink -f "$file")")
    for needed in $(patchelf --print-needed "$file" | grep -Ev "$left_to_the_system"); do
        add "$(ldd "$file" | awk -v name="$needed" '$1 == name { print $3 }')" "lib/$needed"
    done
}

originals=()
add "$build/lightbench" lightbench
for plugin in "$plugins"/{platforms/libq{xcb,offscreen,wayland-*}.so,{xcbglintegrations,iconengines}/*.so} \
    "$plugins"/imageformats/libq{gif,jpeg,svg,tiff,webp}.so "$plugins"/platforminputcontexts/lib{compose,ibus}*.so \
    "$plugins"/wayland-{decoration-client/libbradient,shell-integration/libxdg-shell}.so \
    "$plugins"/wayland-graphics-integration-client/libqt-plugin-wayland-egl.so; do
    add "$plugin" "plugins/${plugin#"$plugins"/}"
done

# dpkg knows some files by their place under /lib, and others by the same place under /usr/lib.
mapfile -t packages < <(dpkg-query --search "${originals[@]/#\/usr/*}" | cut -d: -f1 | sort -u)
add_licences_of_packages "$folder" "${packages[@]}" glslang-dev spirv-tools libspirv-cross-c-shared-dev
# They need nothing but each other, and the TBB that came with Embree.
install -t "$folder/lib" "$oidn"/lib/libOpenImageDenoise{.so.2,_core.so.2.*,_device_cpu.so.2.*}
cat "$oidn"/share/doc/OpenImageDenoise/{LICENSE,third-party-programs}.txt >"$folder/licenses/openimagedenoise.txt"
echo "openimagedenoise (not Debian's, but conda-forge's build)" >>"$folder/licenses/versions"
install -m 644 "$root/resources/icons/lightbench.svg" "$folder"
finish_package "$folder"
tar -C "$folder/.." --owner=0 --group=0 -cf - "$name" | xz -T0 -3 >"$folder.tar.xz"
echo "Made $folder.tar.xz"
