#!/bin/sh
# Usage: skip.sh REASON
# Stands in for a test that this build cannot run, so that meson test shows a skip.
echo "$1"
exit 77
