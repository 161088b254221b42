#!/usr/bin/env bash
# install-packages.sh LIST...: installs those Debian packages of cmake/packages/LIST.txt that are
# missing, and says so on standard error. In an environment made from environment.yml it installs
# nothing.
set -euo pipefail

source "$(dirname "${BASH_SOURCE[0]}")/environment.sh"
lists=$(dirname "${BASH_SOURCE[0]}")/packages
wanted=()
for list in "$@"; do
  if [ ! -f "$lists/$list.txt" ]; then
    echo "error: there is no package list $lists/$list.txt" >&2
    exit 2
  fi
  if [ -n "$environment" ] && [ "$list" = test ]; then
    echo "error: the tests are built with Debian's packages; deactivate $environment first" >&2
    exit 2
  fi
  while read -r package; do wanted+=("$package"); done < <(grep -v '^#' "$lists/$list.txt")
done
[ -z "$environment" ] || exit 0

suggest_environment() {
  echo "Without root or Debian, use conda: conda env create -f environment.yml && conda activate ppgtr" >&2
  [ -z "$environment_lacks" ] || echo "The active environment is not used, since it lacks:$environment_lacks" >&2
}

if ! command -v dpkg-query >/dev/null; then
  echo "This is not Debian, so nothing is installed. The build needs: ${wanted[*]}" >&2
  suggest_environment
  exit 0
fi

missing=()
for package in "${wanted[@]}"; do
  status=$(dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null || true)
  grep -qx installed <<<"$status" || missing+=("$package")
done
[ "${#missing[@]}" -gt 0 ] || exit 0

as_root=()
if [ "$(id -u)" != 0 ]; then
  if ! command -v sudo >/dev/null; then
    echo "error: packages are missing, and there is no sudo. As root, run:" >&2
    echo "  apt-get install --no-install-recommends ${missing[*]}" >&2
    suggest_environment
    exit 2
  fi
  as_root=(sudo)
fi

echo "Installing Debian packages: ${missing[*]}" >&2
apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
# One unreachable source must not stop an install that the others can serve.
"${apt[@]}" update >&2 || echo "warning: apt-get update failed; trying the lists at hand" >&2
if ! "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" </dev/null >/dev/null; then
  suggest_environment
  exit 2
fi
