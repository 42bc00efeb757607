# shellcheck shell=bash
# What the scripts share. Sourcing it moves to the top of the project.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

library_packages=(libxml2-dev libicu-dev libfmt-dev nlohmann-json3-dev libxxhash-dev libserd-dev
  libgmp-dev)
build_packages=(g++ meson ninja-build pkg-config python3 libcli11-dev libedit-dev
  libtomlplusplus-dev libfast-float-dev "${library_packages[@]}")
test_packages=(libgtest-dev libgmock-dev libbenchmark-dev libpugixml-dev locales graphviz
  git dpkg-dev man-db chromium chromium-driver python3-selenium fonts-noto-core python3-dev
  pybind11-dev python3-pip python3-venv patchelf python3-pandas
  python3-distributed mypy)

# Installs those of these Debian packages that are missing; on another system, names them.
need() {
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "This needs the equivalents of these Debian packages: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    if [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) != installed* ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Please have root run: apt-get install ${missing[*]}" >&2
      exit 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

# configure FOLDER OPTION...: sets a build folder up, or changes its options.
configure() {
  local folder=$1 log
  shift
  local again=()
  [[ -f $folder/build.ninja ]] && again=(--reconfigure)
  if ! log=$(meson setup "${again[@]}" "$folder" "$@" 2>&1); then
    echo "$log" >&2
    exit 1
  fi
}

# All packages are made from one build, which is also that of scripts/demo and scripts/test.
build=${GODDAG_BUILT:-build}

# build_for_package TARGETS OPTION...: brings these up to date in $build. GODDAG_BUILT names a
# folder where they are so already.
build_for_package() {
  [[ -z ${GODDAG_BUILT:-} ]] || return 0
  local targets
  read -ra targets <<<"$1"
  configure "$build" -Dbuildtype=release -Dcli=enabled "${@:2}"
  ninja -C "$build" "${targets[@]}" >&2
}

need_to_build() {
  need "${build_packages[@]}" "$@"
}

# shellcheck disable=SC2120  # Further packages are optional.
need_to_test() {
  need_to_build "${test_packages[@]}" "$@"
}
