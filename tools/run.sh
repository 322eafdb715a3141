#!/usr/bin/env bash
# Builds the shelf command, installing what is missing, and runs it with these arguments.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"

need_to_build
configure run -Dcommand=enabled -Dtests=disabled
build run
exec "$root/build/run/tools/shelf/shelf" "$@"
