# shellcheck shell=bash
# What the scripts share. Their chatter goes to standard error, which leaves answers alone.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

is_debian() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

is_installed() {
    dpkg-query -W -f '${Status}' "$1" 2>/dev/null | grep -q 'ok installed'
}

# Installs those of the Debian packages that are missing. Elsewhere it notes them for `build`.
wanted_packages=()
need() {
    wanted_packages+=("$@")
    is_debian || return 0
    local package missing=()
    for package in "$@"; do
        if ! is_installed "$package"; then
            missing+=("$package")
        fi
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing ${missing[*]}" >&2
    if ! { as_root apt-get -qq update &&
        as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get -qq install --no-install-recommends "${missing[@]}"; } </dev/null >&2; then
        echo "That failed. Install them as root, then run this again." >&2
        return 2
    fi
}

need_to_build() {
    local arch=
    if is_debian; then arch=:$(dpkg --print-architecture); fi
    # Without dpkg-dev, Meson installs to a lib64 that Debian does not search.
    need gcc "libc6-dev$arch" meson ninja-build dpkg-dev pkgconf "libsodium-dev$arch" libgmp-dev \
        libflint-dev libmpfr-dev libjansson-dev python3
}

# Usage: configure NAME [MESON OPTION...], which sets up build/NAME.
configure() {
    local folder=$root/build/$1 log
    shift
    [ ! -f "$folder/build.ninja" ] || return 0
    echo "Building in $folder" >&2
    if ! log=$(meson setup "$folder" "$root" -Dbenchmarks=disabled "$@" 2>&1); then
        echo "$log" >&2
        echo "The build needs these packages, by their Debian names: ${wanted_packages[*]}" >&2
        return 2
    fi
}

# Usage: build NAME [TARGET...], which speaks only if it fails.
build() {
    local folder=$root/build/$1 log
    shift
    if ! log=$(ninja -C "$folder" "$@" 2>&1); then
        echo "$log" >&2
        return 2
    fi
}
