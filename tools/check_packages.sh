#!/usr/bin/env bash
# Holds what tools/package.sh built to lintian, installs it, uses it outside the checkout, and removes
# it again.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"

need cmake ninja-build lintian
lintian --fail-on error,warning "$root"/build/packages/*.changes

if is_installed libshelf1; then
    echo "libshelf1 is already installed, and this would remove it." >&2
    exit 2
fi
work=$(mktemp -d)
trap 'rm -rf "$work"; as_root dpkg --purge shelf libshelf-dev libshelf1' EXIT
as_root dpkg --install "$root"/build/packages/{libshelf1,libshelf-dev,shelf}_*.deb

# Some systems install no documents, so the examples come straight from the package.
cd "$work"
dpkg-deb --extract "$root"/build/packages/libshelf-dev_*.deb contents
cp -r contents/usr/share/doc/libshelf-dev/examples .

/usr/bin/shelf analyze --shelves 10 --passes 2 | grep -F "$(cat examples/first.out)"
/usr/bin/shelf sample --shelves 10 --decks 20 --seed 1 >decks.txt
status=0
/usr/bin/shelf audit decks.txt >report.txt || status=$?
[ $status = 1 ]

read -ra flags < <(pkg-config --cflags --libs shelf)
cc examples/first.c "${flags[@]}" -o first
./first | diff -u examples/first.out -

cmake -S examples -B build -G Ninja
cmake --build build
build/first | diff -u examples/first.out -
