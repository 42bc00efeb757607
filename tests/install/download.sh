#!/usr/bin/env bash
# The download does the main job in a root that holds nothing else, and through a link.
set -euo pipefail
project=$(realpath "$(dirname "$0")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

mkdir root
tar -xzf "$("$project/scripts/download")" -C root --strip-components=1
ln -s root/goddag link

if unshare --root=root /goddag --version &>/dev/null; then
  in_root=(unshare --root=root /goddag)
elif unshare --map-root-user --root=root /goddag --version &>/dev/null; then
  in_root=(unshare --map-root-user --root=root /goddag)
elif unshare --root=/ true &>/dev/null || unshare --map-root-user --root=/ true &>/dev/null; then
  echo 'The command does not start in an empty root.' >&2
  exit 1
else
  echo 'Notice: no other root can be entered here, so the loader is asked what it would use.'
  root/lib/ld.so --library-path "$PWD/root/lib" --list root/lib/goddag >loaded
  diff /dev/null <(grep -v "root/lib/\|vdso" loaded)
  in_root=(env --chdir=root ./goddag)
fi

"${in_root[@]}" query --lift --format text '//w[overlapping::line]' examples/ozymandias.xml |
  diff - <(head -6 "$project/tests/install/expected.txt")
# Words need ICU's data, and this encoding needs the C library's modules.
printf '<?xml version="1.0" encoding="ISO-8859-16"?><p>\xBAi eu</p>' >root/latin-10.xml
"${in_root[@]}" query --segment words --format text '//word[1]' latin-10.xml | diff - <(echo și)
./link query 'count(//word)' --segment words root/latin-10.xml | diff - <(echo 2)
