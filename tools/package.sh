#!/usr/bin/env bash
# Packages the last commit into build/packages: a source archive, and Debian packages of the library,
# its headers and the command. DEBFULLNAME and DEBEMAIL name their maintainer, who is otherwise the
# author of that commit.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"

if ! is_debian; then
    echo "This builds Debian packages, so it needs Debian or a system derived from it." >&2
    exit 2
fi
need_to_build
need git build-essential debhelper

last_commit() {
    git -C "$root" log -1 --format="$1"
}

version=$(git -C "$root" show HEAD:meson.build | sed -n "s/^  version: '\(.*\)',$/\1/p")
maintainer="${DEBFULLNAME:-$(last_commit %an)} <${DEBEMAIL:-$(last_commit %ae)}>"
out=$root/build/packages
name=libshelf-$version
if [ -n "$(git -C "$root" status --porcelain --untracked-files=no)" ]; then
    echo "Changes that are not committed are left out." >&2
fi

rm -rf "$out"
mkdir -p "$out"
git -C "$root" archive --prefix="$name/" --output="$out/$name.tar.gz" HEAD

# Building from the archive shows that it is whole.
tar -C "$out" -xf "$out/$name.tar.gz"
cd "$out/$name"
cp -r packaging/debian .
control=$(<debian/control)
printf '%s\n' "${control/@maintainer@/"$maintainer"}" >debian/control
cp LICENSE debian/copyright
cat >debian/changelog <<END
libshelf ($version) unstable; urgency=medium

  * Release $version. NEWS.gz in libshelf1 lists its changes.

 -- $maintainer  $(last_commit %cD)
END

# A program then depends on the first release that has every call it uses.
{
    echo 'libshelf.so.1 libshelf1 #MINVER#'
    echo '* Build-Depends-Package: libshelf-dev'
    sed -n 's/^\(SHELF_\(.*\)\) {$/ (symver)\1 \2.0/p' lib/shelf.map
} >debian/libshelf1.symbols

echo "Building in $out" >&2
if ! log=$(dpkg-buildpackage --build=binary --no-sign 2>&1); then
    echo "$log" >&2
    exit 2
fi
cd "$out"
rm -rf "$name"
ls "$out"/*.tar.gz "$out"/*.deb
