#!/usr/bin/env bash
# Outside the checkout, the Debian package's command does the main job, and the C++ samples of the
# docs build and run against its library, shared and static. Nothing here compiles the library again.
set -euo pipefail
project=$(realpath "$(dirname "$0")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

package=$("$project/scripts/deb" 2>log) || { cat log >&2 && exit 1; }
apt-get install --simulate "$package" >/dev/null
dpkg-deb --extract "$package" root
usr=$scratch/root/usr
cp -r "$usr/share/doc/goddag/examples" .

"$usr/bin/goddag" query --lift --format text '//w[overlapping::line]' examples/ozymandias.xml |
  diff - <(head -6 "$project/tests/install/expected.txt")

MANWIDTH=100 man --warnings -l "$usr/share/man/man1/goddag.1.gz" >manual 2>warnings
diff /dev/null warnings
for command in $("$usr/bin/goddag" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
  for option in "goddag $command" $("$usr/bin/goddag" "$command" --help | grep -o -- '--[-a-z]*'); do
    grep -q -- "$option" manual || { echo "The manual lacks $option" >&2 && exit 1; }
  done
done

# shellcheck source=cli/packaging/completion.bash
source "$usr/share/bash-completion/completions/goddag"
completions() (
  set +eo pipefail
  COMP_WORDS=(goddag "$@") COMP_CWORD=$#
  _goddag "$usr/bin/goddag" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
  echo "${COMPREPLY[*]}"
)
diff <(completions ex && completions query --li && completions export --to '' && completions info --lift x) - <<'TEXT'
extract export
--lift --lines-end-at
xml milestones fragments standoff annotations dot

TEXT

# The first block of the library's page is a program. All others are statements for its end.
python3 - "$project/docs/library.md" "$project/README.md" "$project"/docs/*.md >main.cpp <<'PYTHON'
import re, sys
pages = "".join(open(path, encoding="utf-8").read() for path in dict.fromkeys(sys.argv[1:]))
program, *more = re.findall(r"^```cpp\n(.*?)^```$", pages, re.M | re.S)
print(program.rstrip().removesuffix("}"), *(f"{{\n{block}}}" for block in more), "}", sep="\n")
PYTHON

check_output() {
  "$@" | diff - "$project/tests/install/expected.txt"
}

PKG_CONFIG_PATH=$(dirname "$(find "$usr" -name goddag.pc)")
export PKG_CONFIG_PATH
prefix=--define-variable=prefix=$usr
libdir=$(pkg-config "$prefix" --variable=libdir goddag)
read -ra cflags < <(pkg-config "$prefix" --cflags goddag)
read -ra shared < <(pkg-config "$prefix" --libs goddag)
read -ra static < <(pkg-config "$prefix" --static --libs goddag)

c++ -std=c++20 -Wall -Wextra -Werror "${cflags[@]}" -c main.cpp
c++ main.o "${shared[@]}" -o shared
check_output env LD_LIBRARY_PATH="$libdir" ./shared
c++ main.o "${static[@]/#-lgoddag/$libdir/libgoddag.a}" -o static
check_output ./static

mkdir subprojects
ln -s "$project" subprojects/goddag
cat >meson.build <<'MESON'
project('user', 'cpp', default_options: ['cpp_std=c++20', 'buildtype=plain'])
executable('user', 'main.cpp', dependencies: dependency('goddag'))
MESON
meson setup --force-fallback-for=goddag -Dgoddag:languages=false user >/dev/null
ninja -C user --quiet user.p/main.cpp.o
if grep -q 'serd\|goddag-languages' user/build.ninja; then
  echo 'A subproject without the other languages still builds them.' >&2
  exit 1
fi

# The first two parts of the library need neither the third nor serd.
parts=("${GODDAG_BUILT:-$project/build}"/libgoddag-{core,formats}.a)
read -ra needed < <(pkg-config --libs libxml-2.0 icu-i18n fmt libxxhash gmp)
c++ -shared -Wl,--no-undefined,--whole-archive "${parts[@]}" -Wl,--no-whole-archive "${needed[@]}" \
  -o two-parts.so
