# shellcheck shell=bash
# Sourced by the scripts that install packages and build. It sets $root to the checkout.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
export CTEST_PARALLEL_LEVEL=${CTEST_PARALLEL_LEVEL:-$(nproc)}

# packages_for SECTION...: the packages under those headings of packages.txt.
packages_for() {
  awk -v wanted=" $* " '
    /^\[/ { section = substr($1, 2, length($1) - 2); next }
    NF && !/^#/ && index(wanted, " " section " ") && !seen[$1]++ { print $1 }
  ' "$root/scripts/packages.txt"
}

# install_packages PACKAGE...: installs those that are missing, through sudo if need be.
install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "There is no apt here. If the next steps fail, install your system's equivalents of" >&2
    echo "these Debian packages:" >&2
    echo "$*" | fold -s -w 96 | sed 's/^/  /' >&2
    return
  fi
  local package missing=() as_root=()
  for package; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Some packages are missing, and there is no sudo. Run this as root, then try again:" >&2
      echo "  apt-get update && apt-get install --no-install-recommends ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive
    apt-get -qq -o DPkg::Lock::Timeout=300)
  # One dead source fails the update, though the lists that we need may have arrived.
  "${apt[@]}" update >&2 </dev/null || true
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# install_for SECTION...
install_for() {
  local packages
  mapfile -t packages < <(packages_for "$@")
  install_packages "${packages[@]}"
}

# install_for_web: the tools for JavaScript. Debian's Node.js would make apt remove any other.
install_for_web() {
  command -v node >/dev/null || install_packages nodejs
  command -v npm >/dev/null || install_packages npm
  local npm=$root/bindings/npm
  [[ $npm/node_modules/.package-lock.json -nt $npm/package-lock.json ]] ||
    (cd "$npm" && npm ci --no-audit --no-fund >&2)
}

# configure PRESET [CMAKE_OPTION]...
configure() {
  # cmake/Katex.cmake says why.
  if grep -qsE 'const [A-Za-z]+ ?=' /usr/share/javascript/katex/katex.js; then
    install_packages node-typescript
  fi
  if command -v ninja >/dev/null; then
    export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}
  fi
  (cd "$root" && cmake --log-level=WARNING --preset "$@" >/dev/null)
}

# build PRESET [TARGET]
build() {
  configure "$1"
  (cd "$root" && cmake --build --preset "$1" ${2:+--target "$2"} >&2)
}

# snapshot FOLDER: a new bare git repository of the files as they are now, committed or not.
snapshot() {
  git init -q --bare --initial-branch=main "$1"
  local git=(git -C "$root" --git-dir="$1" --work-tree="$root")
  "${git[@]}" add --all
  "${git[@]}" -c user.name=snapshot -c user.email= commit -q --no-gpg-sign --no-verify -m Snapshot
}

# run_steps NAME...: calls the script's function step_NAME for each, and says how long it took.
run_steps() {
  local step started
  for step; do
    if ! declare -F "step_$step" >/dev/null; then
      echo "$0: no step '$step'; there are:" "$(compgen -A function step_ | cut -c6- | xargs)" >&2
      return 2
    fi
  done
  for step; do
    echo "== $step"
    started=$SECONDS
    "step_$step"
    echo "== $step passed in $((SECONDS - started)) s"
  done
}
