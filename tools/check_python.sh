#!/usr/bin/env bash
# Installs the Python package of the last commit as a user would, from its git URL and offline, and
# tests it. Arguments go to pytest. SHELF_COMMAND names the shelf command that the tests compare
# with; by default that of build/test is built.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"

need_to_build
need git python3-dev python3-venv python3-pip python3-mesonpy python3-numpy python3-pytest

if [ -z "${SHELF_COMMAND:-}" ]; then
    need libcriterion-dev
    configure test -Dcommand=enabled -Dtests=enabled
    build test tools/shelf/shelf
    SHELF_COMMAND=$root/build/test/tools/shelf/shelf
fi
SHELF_COMMAND=$(realpath "$SHELF_COMMAND")
export SHELF_COMMAND

# Debian's packages serve only Debian's interpreter.
venv=$root/build/python
/usr/bin/python3 -m venv --clear --system-site-packages --without-pip "$venv"
"$venv/bin/python" -m pip install --quiet --no-index --no-build-isolation --no-cache-dir \
    --config-settings setup-args=-Dwerror=true \
    "git+file://${root// /%20}@$(git -C "$root" rev-parse HEAD)"

cd "$venv"
# MALLOC_PERTURB_ and -X dev fill freed memory, so that a use of it shows.
MALLOC_PERTURB_=165 bin/python -X dev -B -m pytest -q -W error -p no:cacheprovider "$root/python/tests" "$@"
