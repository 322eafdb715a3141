#!/usr/bin/env bash
# Usage: check_subproject.sh SOURCE
# Builds a host project that has the library as a static Meson subproject.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cd "$work"
mkdir subprojects
ln -s "$1" subprojects/libshelf
cp "$1/examples/first.c" .
cat >meson.build <<'END'
project('host', 'c', default_options: 'buildtype=plain')
shelf = dependency('shelf', fallback: 'libshelf',
  default_options: ['default_library=static', 'command=disabled'])
executable('first', 'first.c', dependencies: shelf)
END
meson setup build --force-fallback-for=shelf
ninja -C build
build/first | diff -u "$1/examples/first.out" -
