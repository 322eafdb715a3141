#!/usr/bin/env bash
# Usage: check_static_flags.sh SOURCE enabled|disabled
# Configures a build whose dependencies are in folders of their own, with or without exact
# arithmetic. pkg-config --static must name those folders, and each library before what it needs.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for name in libsodium gmp; do
    mkdir "$work/$name"
    ln -s "$(cc -print-file-name="lib${name#lib}.so")" "$work/$name"
    cat >"$work/$name.pc" <<END
libdir=$work/$name
Name: $name
Description: moved
Version: 99
Cflags: $(pkg-config --silence-errors --cflags "$name" || true)
Libs: -L\${libdir} -l${name#lib}
END
done
PKG_CONFIG_PATH=$work:${PKG_CONFIG_PATH:-} LDFLAGS="-L$work/flint ${LDFLAGS:-}" \
    meson setup "$work/build" "$1" -Dexact="$2" -Dcommand=disabled -Dtests=disabled \
    -Dbenchmarks=disabled

# With this as the only folder, shelf.pc must need no other package's file.
flags=$(PKG_CONFIG_PATH='' PKG_CONFIG_LIBDIR=$work/build/packaging pkg-config --static --libs shelf)
echo "$flags"
[[ $flags == *"-L$work/libsodium "*-lsodium* ]]
if [ "$2" = enabled ]; then
    [[ $flags == *"-L$work/flint "*"-L$work/gmp "*"-lflint -lmpfr -lgmp"* ]]
fi
