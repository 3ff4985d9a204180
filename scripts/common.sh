# shellcheck shell=bash
# Shared by the scripts beside it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build="$root/build/release"

build_packages=(
    g++ cmake ninja-build pkg-config
    qt6-base-dev libqt6opengl6-dev qt6-svg-dev qt6-image-formats-plugins qt6-qpa-plugins qt6-wayland
    libglm-dev libassimp-dev libepoxy-dev nlohmann-json3-dev libexpected-dev libmeshoptimizer-dev libstb-dev
    libopenexr-dev libtiff-dev zlib1g-dev libembree-dev libdraco-dev libzip-dev libpugixml-dev libeigen3-dev
    glslang-dev glslang-tools spirv-tools libspirv-cross-c-shared-dev
    libegl1 libegl-mesa0 libglx-mesa0 libgl1-mesa-dri fonts-inter fonts-dejavu-core
)
# shellcheck disable=SC2034 # The scripts that source this file use it.
test_packages=(libgtest-dev libgmock-dev librapidcheck-dev xvfb xauth locales ffmpeg parallel poppler-utils chromium)

# Installs those of the given Debian packages that are missing.
install_packages() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian, so nothing is installed. These packages, or their like, are needed: $*" >&2
        return
    fi
    local package present missing=() as_root=()
    # A name may be only virtual here, and provided by another package.
    present=$(dpkg-query -W -f='${db:Status-Status} ${Package},${Provides}\n' | sed -n 's/^installed //p' | tr ',' '\n' | awk '{print $1}')
    for package in "$@"; do
        grep -qxF -- "$package" <<<"$present" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing the missing Debian packages: ${missing[*]}" >&2
    if ((EUID != 0)); then
        command -v sudo >/dev/null || { echo "There is no sudo: install them as root, then try again." >&2; return 1; }
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Puts Open Image Denoise into $oidn. Debian has no package, so it comes from conda-forge. It fails without micromamba.
oidn="$root/build/oidn"
install_oidn() {
    [[ -e $oidn/lib/libOpenImageDenoise.so.2 ]] && return
    command -v micromamba >/dev/null && micromamba create -y -q -p "$oidn" -c conda-forge --override-channels 'openimagedenoise=2' >&2
}

# Puts the tools that check the player of published pages into $node_tools. Building Lightbench needs none of them.
node_tools="$root/build/node"
install_node_tools() {
    local wanted="$root/tests/publish/browser"
    command -v npm >/dev/null || install_packages nodejs npm
    cmp -s "$wanted/package-lock.json" "$node_tools/installed.json" && return
    install -D -m 644 -t "$node_tools" "$wanted"/package{,-lock}.json
    npm ci --prefix "$node_tools" --ignore-scripts --no-audit --no-fund >&2
    cp "$wanted/package-lock.json" "$node_tools/installed.json"
}

# in_debian13 FOLDER COMMAND...: runs the command in that folder of a Debian 13 system, which is made once in
# build/debian13. There /checkout is this checkout. It needs root.
in_debian13() {
    local system="$root/build/debian13"
    ((EUID == 0)) || { echo "This needs root, for debootstrap and chroot. Run it with sudo." >&2; return 1; }
    if [[ ! -e $system/.complete ]]; then
        install_packages debootstrap
        rm -rf "$system"
        mkdir -p "$system"
        unshare --mount debootstrap --variant=minbase trixie "$system"
        # Behind a proxy, npm needs the certificates that were added to this system.
        [[ ! -d /usr/local/share/ca-certificates ]] || cp -r /usr/local/share/ca-certificates "$system/usr/local/share"
        touch "$system/.complete"
    fi
    cp /etc/resolv.conf /etc/hosts "$system/etc"
    mkdir -p "$system/checkout"
    # The mounts live in a namespace of their own, so they end with the command.
    # shellcheck disable=SC2016 # The inner shell expands them.
    unshare --mount --pid --fork --kill-child bash -ec '
        system=$1 checkout=$2 folder=$3
        shift 3
        mount -t proc proc "$system/proc"
        mount --rbind /dev "$system/dev"
        mount --rbind /sys "$system/sys"
        mount --bind "$checkout" "$system/checkout"
        chroot "$system" env --ignore-environment --chdir="$folder" \
            PATH=/usr/sbin:/usr/bin HOME=/root LANG=C.UTF-8 DEBIAN_FRONTEND=noninteractive "$@"
    ' - "$system" "$root" "$@"
}

# on_debian13 SCRIPT [ARGUMENT...]: runs a script of this checkout directly on Debian 13, and in such a system elsewhere.
on_debian13() {
    if grep -qsx 'VERSION_CODENAME=trixie' /etc/os-release; then
        "$root/$1" "${@:2}"
    else
        in_debian13 /checkout "$@"
    fi
}

# build_target TARGET [CMAKE-OPTION...]. It prints to standard error, which leaves standard output to the program.
build_target() {
    local target=$1
    shift
    install_packages "${build_packages[@]}"
    # From Debian 13 on, the plugins that draw the icons are a package of their own.
    if command -v dpkg >/dev/null && dpkg --compare-versions "$(dpkg-query -W -f='${Version}' qt6-svg-dev)" ge 6.6; then
        install_packages qt6-svg-plugins
    fi
    if (($#)) || [[ ! -f $build/build.ninja ]]; then
        cmake -S "$root" --preset release "$@" >&2
    fi
    cmake --build "$build" --target "$target" --parallel "$(nproc)" >&2
}
