#!/usr/bin/env bash
# Usage: check_dependencies.sh SOURCE getrandom|flint
# Configures the project against stand-ins for other versions of what it needs.
set -euo pipefail
source=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

setup() {
    meson setup "$work/build" "$source" -Dcommand=disabled -Dtests=disabled -Dbenchmarks=disabled "$@"
}

# A C library that does not declare it is refused by name, before anything is compiled.
check_getrandom() {
    mkdir "$work/sys"
    touch "$work/sys/random.h"
    if setup -Dexact=disabled -Dc_args="-I$work" >"$work/log"; then exit 1; fi
    grep 'no getrandom().*glibc 2\.25' "$work/log"
}

# FLINT 3 in a prefix of its own is found, whether or not its flint.pc names the library.
check_flint() {
    mkdir "$work/lib" "$work/include"
    echo 'int flint_stand_in;' | cc -shared -fPIC -x c - -o "$work/lib/libflint.so"
    local version libs
    while read -r version libs; do
        cat >"$work/flint.pc" <<END
libdir=$work/lib
Name: flint
Description: a stand-in
Version: $version
Cflags: -I$work/include
Libs: -L\${libdir} $libs
END
        rm -rf "$work/build"
        PKG_CONFIG_PATH=$work:${PKG_CONFIG_PATH:-} setup </dev/null
        grep -qF -- "-I$work/include" "$work/build/compile_commands.json"
        grep -qF "$work/lib/libflint.so" "$work/build/build.ninja"
        grep -F -- "-L$work/lib " "$work/build/packaging/shelf.pc"
    done <<END
3.0.1
3.1.3 -lflint
END
}

"check_$2"
