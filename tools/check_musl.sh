#!/usr/bin/env bash
# Compiles the library and the command against musl's headers. Nothing is linked, because Debian
# builds their dependencies for glibc alone.
set -euo pipefail
cd "$(dirname "$0")/.."
headers=$(mktemp -d)
trap 'rm -rf "$headers"' EXIT

# musl-gcc does not search /usr/include, where glibc's headers are too.
ln -s /usr/include/{sodium,sodium.h,jansson.h,jansson_config.h} "$headers"
compile() {
    xargs -0 -n 16 -P "$(nproc)" musl-gcc -std=c11 -fsyntax-only -Wall -Wextra -Wno-psabi -Werror \
        -D_DEFAULT_SOURCE -Iinclude -isystem "$headers" "$@"
}

# The vector kernels and exact arithmetic ask nothing more of the C library.
find lib -name '*.c' ! -name '*_avx*' ! -name '*_neon.c' -print0 |
    xargs -0 grep -LZE '"number/exact\.h"|<gmp\.h>|<flint/|mpz_|fmpq_' | compile -Ilib
find tools/shelf -name '*.c' -print0 | compile -Itools/shelf -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64

# A default build has these too. Those left out need headers of Linux, Valgrind or a sanitizer.
find tests/embedding -name '*.c' ! -name seccomp.c ! -name 'secret*' -print0 |
    compile -Ilib -D_GNU_SOURCE
