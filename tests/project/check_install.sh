#!/usr/bin/env bash
# Usage: check_install.sh SOURCE BUILD
# Installs to a temporary prefix, then builds and runs the examples there with pkg-config alone.
set -euo pipefail
source=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

meson install -C "$2" --no-rebuild --quiet --destdir "$work/root"
pc=$(find "$work/root" -name shelf.pc)
prefix=$work/root$(sed -n 's/^prefix=//p' "$pc")
sed -i "s|^prefix=.*|prefix=$prefix|" "$pc"
PKG_CONFIG_PATH=$(dirname "$pc")
export PKG_CONFIG_PATH
libdir=$(pkg-config --variable=libdir shelf)
read -ra cflags < <(pkg-config --cflags shelf)
read -ra libs < <(pkg-config --libs shelf)
read -ra static_libs < <(pkg-config --static --libs shelf | sed 's/-lshelf/-l:libshelf.a/')

cd "$work"
cp "$source"/examples/*.c "$source"/examples/*.out .
rm mpi_simulate.*
for expected in *.out; do
    cc "${expected%.out}.c" "${cflags[@]}" "${libs[@]}" -o program
    LD_LIBRARY_PATH=$libdir ./program | diff -u "$expected" -
done
readelf --dynamic program | grep -F '[libshelf.so.1]'

cc first.c "${cflags[@]}" "${static_libs[@]}" -o static
./static | diff -u first.out -

# Each header stands alone, in C99 and in C++.
for header in "$prefix"/include/shelf.h "$prefix"/include/shelf/*.h; do
    cc -std=c99 -Wall -Wextra -Wpedantic -Werror -fsyntax-only -x c "$header"
    c++ -std=c++11 -Wall -Wextra -Wpedantic -Werror -fsyntax-only -x c++ "$header"
done
c++ -x c++ first.c "${cflags[@]}" "${libs[@]}" -o program

"$prefix/bin/shelf" --version | grep -F "$(pkg-config --modversion shelf)"
test -f "$prefix/share/man/man1/shelf.1"
