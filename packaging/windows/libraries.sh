#!/usr/bin/env bash
# Cross-builds Lightbench's libraries for Windows from Debian 13's sources, into build/windows/prefix.
# A library is built once, and again only when its options here change.
set -euo pipefail
here=$(dirname "$(readlink -f "$0")")
source "$here/../../scripts/common.sh"

work="$root/build/windows"
export WINDOWS_PREFIX="$work/prefix"

install_packages g++ g++-mingw-w64-x86-64-posix cmake ninja-build meson pkg-config dpkg-dev qt6-base-dev \
    libglm-dev nlohmann-json3-dev libexpected-dev libstb-dev libeigen3-dev rapidjson-dev libutfcpp-dev spirv-headers

# apt-get, with a list of sources and a cache of its own, so that the system's settings stay as they are.
apt_for_sources() {
    apt-get -qq -o APT::Sandbox::User="$(id -un)" -o Dir::Etc::SourceList="$work/apt/sources.list" \
        -o Dir::Etc::SourceParts=/nonexistent -o Dir::State::Lists="$work/apt/lists" -o Dir::Cache="$work/apt" "$@"
}

fetch_source() {
    [[ -d $work/sources/$1 ]] && return
    if [[ -z ${has_index-} ]]; then
        mkdir -p "$work/apt/lists/partial" "$work/sources"
        # shellcheck disable=SC2016 # apt-get fills these in.
        apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' 'Identifier: Packages' 'Origin: Debian' |
            sort -u >"$work/apt/sources.list"
        apt_for_sources update
        has_index=true
    fi
    rm -rf "$work/download"
    mkdir "$work/download"
    (cd "$work/download" && apt_for_sources source --download-only --only-source "$1" && dpkg-source -q -x ./*.dsc unpacked)
    mv "$work/download/unpacked" "$work/sources/$1"
    rm -r "$work/download"
}

# library SOURCE-PACKAGE HOW [OPTION...]
library() {
    local name=$1 how=$2 stamp="$work/built/$1"
    shift 2
    [[ -f $stamp && $(<"$stamp") == "$how $*" ]] && return
    echo "Building $name for Windows. Its log is $work/logs/$name.log" >&2
    fetch_source "$name"
    mkdir -p "$work/built" "$work/logs"
    "$how" "$work/sources/$name" "$work/objects/$name" "$@" >"$work/logs/$name.log" 2>&1
    rm -r "$work/objects/$name"
    echo "$how $*" >"$stamp"
}

configure() {
    cmake -S "$1" -B "$2" -G Ninja --toolchain "$here/toolchain.cmake" -DCMAKE_INSTALL_PREFIX="$WINDOWS_PREFIX" \
        -DCMAKE_BUILD_TYPE=Release -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF "${@:3}"
}

with_cmake() {
    configure "$@"
    cmake --build "$2" --parallel "$(nproc)"
    cmake --install "$2"
}

with_our_cmake() { with_cmake "$here/small_libraries" "$2" -DZLIB_SOURCE="$1"; }

# Debian's sources of assimp lack its Windows resources, which hold only its name and version.
with_cmake_and_resources() {
    mkdir -p "$1/code/res"
    echo 'STRINGTABLE { 1 "assimp" }' >"$1/code/res/assimp.rc"
    with_cmake "$@"
}

# Of the seven libraries of SPIRV-Tools, glslang needs two. Its own installation would want them all.
with_two_targets() {
    configure "$@"
    cmake --build "$2" --parallel "$(nproc)" --target SPIRV-Tools-opt
    cp "$2"/source/{libSPIRV-Tools.a,opt/libSPIRV-Tools-opt.a} "$WINDOWS_PREFIX/lib"
    cp -r "$1/include/spirv-tools" "$WINDOWS_PREFIX/include"
    printf 'Name: SPIRV-Tools\nDescription:\nVersion: 2025\nCflags: -I%s\nLibs: %s %s\n' "$WINDOWS_PREFIX/include" \
        "$WINDOWS_PREFIX"/lib/libSPIRV-Tools{-opt,}.a >"$WINDOWS_PREFIX/lib/pkgconfig/SPIRV-Tools.pc"
}

with_meson() {
    meson setup "$2" "$1" --reconfigure --cross-file "$here/meson.ini" --prefix "$WINDOWS_PREFIX" --libdir lib --buildtype release "${@:3}"
    meson install -C "$2"
}

# Libraries that are only headers are the same on every system.
mkdir -p "$WINDOWS_PREFIX"/{include,share/cmake}
cp -pr /usr/include/{glm,nlohmann,tl,stb,eigen3,rapidjson,spirv,utf8cpp/*} "$WINDOWS_PREFIX/include"
cp -pr /usr/share/cmake/{glm,nlohmann_json,tl-expected,RapidJSON} "$WINDOWS_PREFIX/share/cmake"
cp -pr /usr/share/eigen3 "$WINDOWS_PREFIX/share"

library zlib with_our_cmake
# A DLL, since it keeps its threads' tables of functions from DllMain.
library libepoxy with_meson -Dtests=false -Degl=no -Dglx=no
# SSE2 alone: GCC cannot align the stack for AVX on Windows.
library embree with_cmake -DEMBREE_{TUTORIALS,RAY_PACKETS,ZIP_MODE}=OFF -DEMBREE_STATIC_LIB=ON -DEMBREE_MAX_ISA=SSE2 \
    -DEMBREE_TASKING_SYSTEM=INTERNAL -DEMBREE_GEOMETRY_{QUAD,CURVE,SUBDIVISION,USER,GRID,POINT,INSTANCE_ARRAY}=OFF

# Qt stays in DLLs, which a user can replace, as its licence asks. Debian's sources lack the headers for pen tablets.
qt=(-DBUILD_SHARED_LIBS=ON -DQT_UNITY_BUILD=ON -DQT_GENERATE_SBOM=OFF -DQT_BUILD_EXAMPLES=OFF -DQT_BUILD_TESTS=OFF)
library qt6-base with_cmake "${qt[@]}" -DINPUT_opengl=desktop -DFEATURE_system_zlib=OFF -DFEATURE_direct2d=ON \
    -DFEATURE_{network,sql,xml,dbus,printsupport,tabletevent,direct2d1_1,vulkan,style_windows11,style_windowsvista}=OFF
# These find the header of our zlib, but are linked with the copy in Qt, whose names have a prefix.
library qt6-svg with_cmake "${qt[@]}" -DCMAKE_CXX_FLAGS=-DZ_PREFIX
library qt6-imageformats with_cmake "${qt[@]}" -DCMAKE_C_FLAGS=-DZ_PREFIX

library pugixml with_cmake
library meshoptimizer with_cmake
library libzip with_cmake -DBUILD_{TOOLS,REGRESS,OSSFUZZ,EXAMPLES,DOC}=OFF -DENABLE_{BZIP2,LZMA,ZSTD,WINDOWS_CRYPTO}=OFF
library tiff with_cmake -Dtiff-{tools,tests,contrib,docs}=OFF -Dcxx=OFF
sed -i 's/CMath::CMath/m/' "$WINDOWS_PREFIX/lib/cmake/tiff/TiffTargets.cmake" # It names a target that it does not install.
library imath with_cmake
library openexr with_cmake -DOPENEXR_{BUILD_TOOLS,INSTALL_TOOLS,INSTALL_EXAMPLES}=OFF
library draco with_cmake -DDRACO_JS_GLUE=OFF
library assimp with_cmake_and_resources -DASSIMP_NO_EXPORT=ON -DASSIMP_{BUILD_TESTS,BUILD_ZLIB,WARNINGS_AS_ERRORS}=OFF \
    -DBUILD_SHARED_LIBS=ON -DCMAKE_CXX_FLAGS=-DASSIMP_ENABLE_DRACO -DCMAKE_CXX_FLAGS_RELEASE="-O2 -DNDEBUG"
# Its optimizer makes some HLSL legal for OpenGL. It runs rarely and on small shaders, so -O1 will do.
library spirv-tools with_two_targets -DSPIRV-Headers_SOURCE_DIR="$WINDOWS_PREFIX" -DSPIRV_SKIP_{TESTS,EXECUTABLES}=ON \
    -DSPIRV_WERROR=OFF -DCMAKE_CXX_FLAGS_RELEASE="-O1 -DNDEBUG" -DCMAKE_PROJECT_INCLUDE="$here/spirv_tools.cmake"
# On Debian, it expects the headers of SPIRV-Tools in a folder that the compiler searches anyway.
CPATH="$WINDOWS_PREFIX/include" library glslang with_cmake -DENABLE_{OPT,GLSLANG_BINARIES,SPVREMAPPER}=OFF -DGLSLANG_TESTS=OFF -DENABLE_{EXCEPTIONS,RTTI}=ON
library spirv-cross with_cmake -DSPIRV_CROSS_{CLI,ENABLE_{TESTS,HLSL,MSL,CPP,REFLECT,C_API,UTIL}}=OFF

if [[ ${1-} == --tests ]]; then
    library googletest with_cmake
    library rapidcheck with_cmake -DRC_ENABLE_GTEST=ON
fi
