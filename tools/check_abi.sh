#!/usr/bin/env bash
# Usage: check_abi.sh LIBRARY [--update]
# Compares an x86-64 build with the baseline, or with --update makes it the baseline.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
library=$1
baseline=$root/tests/abi/libshelf.so.1.abi

# Without debug information abidiff sees only names, and a changed signature would pass.
if ! readelf --section-headers "$library" | grep '\.debug_info' >/dev/null; then
    echo "$library has no debug information" >&2
    exit 2
fi

# No struct's layout is public. abidw tells private types by the name of their file, which some share
# with a public header, so sed reduces those that it misses to bare declarations.
describe() {
    abidw --headers-dir "$root/include" --drop-private-types --exported-interfaces-only \
        --no-corpus-path --no-comp-dir-path --no-show-locs --no-elf-needed --short-locs \
        --type-id-style hash "$library" |
        sed -E "/<class-decl name='(shelf|shf)_\w+' size-in-bits/,/<\/class-decl>/ {
            s|size-in-bits='\w+' (is-struct.*) (id='\w+')>|\1 is-declaration-only='yes' \2/>|
            t
            d
        }"
}

if [ "${2:-}" = --update ]; then
    describe >"$baseline"
    exit
fi
current=$(mktemp)
trap 'rm -f "$current"' EXIT
describe >"$current"
abidiff --no-added-syms "$baseline" "$current"
