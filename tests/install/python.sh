#!/usr/bin/env bash
# Outside the checkout, the wheel's package and command do the main job with its own libraries.
set -euo pipefail
project=$(realpath "$(dirname "$0")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset PYTHONPATH
cp -r "$project/examples" .

# The system's pip serves, which saves installing one.
/usr/bin/python3 -m venv --system-site-packages --without-pip venv
venv/bin/python -m pip install --quiet --no-index --no-cache-dir "$("$project/scripts/wheel")"

venv/bin/goddag query --lift --format text '//w[overlapping::line]' examples/ozymandias.xml |
  diff - <(head -6 "$project/tests/install/expected.txt")

venv/bin/python - <<'PYTHON' | diff - <(echo 'desert shattered sculptor pedestal Ozymandias boundless')
import importlib.metadata, pathlib, re, sys
import goddag

package = pathlib.Path(goddag.__file__).parent
assert package.is_relative_to(sys.prefix), package
assert (package / "py.typed").exists() and (package / "_core.pyi").exists()
assert goddag.__version__ == importlib.metadata.version("goddag")
maps = open("/proc/self/maps").read()
loaded = set(re.findall(r"/\S*/lib(?:xml2|icu|fmt|serd|xxhash|gmp)\S*", maps))
assert len(loaded) == 8 and all(path.startswith(str(package)) for path in loaded), loaded

edition = goddag.load("examples/ozymandias.xml", lift=True)
print(*(word.text for word in edition.query("//w[overlapping::line]")))
PYTHON

# What `pip install` of the sources would install, short of compiling it all again.
mapfile -t options < <(grep -o -- '-D[a-z]*=[a-z0-9]*' "$project/pyproject.toml")
meson setup from-source "$project" "${options[@]}" >/dev/null
diff <(meson introspect --installed from-source | grep -o '/goddag/[^/"]*"' | tr -d '"' | sort -u) \
  <(find venv/lib/*/site-packages/goddag -maxdepth 1 -type f -printf '/goddag/%f\n' | sort)
