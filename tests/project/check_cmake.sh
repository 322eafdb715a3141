#!/usr/bin/env bash
# Usage: check_cmake.sh SOURCE BUILD
# Installs, moves the prefix, and builds the first example there with CMake.
set -euo pipefail
source=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

meson install -C "$2" --no-rebuild --quiet --destdir "$work/root"
prefix="$work/a moved prefix"
mv "$work/root$(find "$work/root" -name shelf.pc -exec sed -n 's/^prefix=//p' {} +)" "$prefix"

cmake -S "$source/examples" -B "$work/build" -G Ninja -DCMAKE_PREFIX_PATH="$prefix"
grep -F "shelf_DIR:PATH=$prefix/" "$work/build/CMakeCache.txt"
cmake --build "$work/build"
"$work/build/first" | diff -u "$source/examples/first.out" -

# Usage: serves VERSION
serves() {
    local host
    host=$(mktemp -d -p "$work")
    cat >"$host/CMakeLists.txt" <<END
cmake_minimum_required(VERSION 3.10)
project(host NONE)
find_package(shelf $1 CONFIG REQUIRED NO_DEFAULT_PATH PATHS "$folder")
END
    cmake -S "$host" -B "$host/build" -G Ninja
}
folder=$(sed -n 's/^shelf_DIR:PATH=//p' "$work/build/CMakeCache.txt")
for version in '' 1.0 '1.0...<2'; do
    serves "$version"
done
for version in 0.9 1.999 2.0 1.0...1.0.9 '1.0...<1.1.0'; do
    if serves "$version"; then exit 1; fi
done
