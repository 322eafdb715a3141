#!/usr/bin/env bash
# Builds and runs the tests, installing what is missing. Arguments go to meson test.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"

need_to_build
need libcriterion-dev g++ valgrind cmake
configure test -Dcommand=enabled -Dtests=enabled -Dwerror="${SHELF_WERROR:-false}"
build test
exec meson test -C "$root/build/test" --no-rebuild --print-errorlogs "$@"
