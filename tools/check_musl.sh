#!/usr/bin/env bash
# Builds the firmware form against musl and runs its plain tests, and compiles the command.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"
cd "$root"

need_to_build
need musl-tools

# Debian builds libsodium for glibc alone, but its static form uses just one function that musl
# lacks. musl-gcc does not search /usr/include, where glibc's headers are too.
prefix=$root/build/musl-prefix
mkdir -p "$prefix"
ln -sfn /usr/include/{sodium,sodium.h,jansson.h,jansson_config.h} "$prefix"
musl-gcc -shared -fPIC -o "$prefix/libsodium.so" -Wl,--no-undefined,-Bsymbolic,-soname,libsodium.so \
    -Wl,--whole-archive,"$(gcc -print-file-name=libsodium.a)",--no-whole-archive -x c - <<'END'
#include <string.h>
void __explicit_bzero_chk(void *bytes, size_t size, size_t room) { explicit_bzero(bytes, size); }
END
cat >"$prefix/libsodium.pc" <<END
Name: libsodium
Description: Debian's, for musl
Version: $(pkg-config --modversion libsodium)
Cflags: -isystem $prefix
Libs: -L$prefix -lsodium
END

CC=musl-gcc PKG_CONFIG_LIBDIR=$prefix configure musl -Dwerror=true -Dexact=disabled \
    -Dcommand=disabled -Doptimization=1 -Ddebug=false
build musl
if readelf --dynamic build/musl/lib/libshelf.so.1 | grep -F libc.so.6; then
    exit 1
fi
meson test -C build/musl --no-rebuild --print-errorlogs \
    --suite examples --suite known_answers --suite host --suite threads

find tools/shelf -name '*.c' -print0 |
    xargs -0 -n 16 -P "$(nproc)" musl-gcc -std=c11 -fsyntax-only -Wall -Wextra -Werror \
        -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Iinclude -Itools/shelf -isystem "$prefix"
