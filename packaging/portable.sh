# shellcheck shell=bash
# What the Linux bundle and the Windows zip have in common. Each function takes the package's folder first.

# shellcheck disable=SC2034,SC2154 # This is sourced after scripts/common.sh, by the scripts that use it.
version=$(sed -n 's/^project(Lightbench VERSION \([0-9.]*\).*/\1/p' "$root/CMakeLists.txt")

# add_licence FOLDER SOURCE-PACKAGE VERSION COPYRIGHT-FILE
add_licence() {
    install -D -m 644 "$4" "$1/licenses/$2.txt"
    echo "$2 $3" >>"$1/licenses/versions"
}

# add_licences_of_packages FOLDER DEBIAN-PACKAGE...
add_licences_of_packages() {
    local folder=$1 name source its_version
    shift
    while read -r name source its_version; do
        add_licence "$folder" "$source" "$its_version" "/usr/share/doc/$name/copyright"
    done < <(dpkg-query -W -f='${Package} ${source:Package} ${source:Version}\n' "$@")
}

# The fonts, the manual, and the list of what is in the package. It comes after the libraries' licences.
finish_package() {
    install -D -m 644 -t "$1/fonts" /usr/share/fonts/opentype/inter/Inter-{Regular,Italic,SemiBold,Bold,BoldItalic}.otf \
        /usr/share/fonts/truetype/dejavu/DejaVuSans{,Mono,Mono-Bold}.ttf
    add_licences_of_packages "$1" fonts-inter fonts-dejavu-core libglm-dev nlohmann-json3-dev libexpected-dev libstb-dev libeigen3-dev
    printf '[Paths]\nPrefix = .\nPlugins = plugins\n' >"$1/qt.conf"
    cp -r "$root"/{README.md,LICENSE,docs} "$1"
    cp -rL /usr/share/common-licenses "$1/licenses"
    {
        echo "Lightbench is under the MIT licence, which is in the file LICENSE. This package also holds the libraries"
        echo "and fonts that are listed below. Each has a file here with its licence. Where such a file points to"
        echo "/usr/share/common-licenses, the text is in the folder common-licenses."
        echo
        echo "They are built from the Debian source packages of these names and versions, without changes."
        echo "On Debian, \"apt-get source NAME=VERSION\" fetches one."
        echo
        sort -u "$1/licenses/versions"
    } >"$1/licenses/README.txt"
    rm "$1/licenses/versions"
}
