#!/usr/bin/env bash
# Usage: check_output.sh EXPECTED COMMAND...
set -euo pipefail
expected=$1
shift
"$@" | diff -u "$expected" -
