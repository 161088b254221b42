#!/usr/bin/env bash
# install-packages.sh LIST...: installs those Debian packages of cmake/packages/LIST.txt that are
# missing, and says so on standard error.
set -euo pipefail

lists=$(dirname "${BASH_SOURCE[0]}")/packages
wanted=()
for list in "$@"; do
  if [ ! -f "$lists/$list.txt" ]; then
    echo "error: there is no package list $lists/$list.txt" >&2
    exit 2
  fi
  mapfile -t -O "${#wanted[@]}" wanted < <(grep -v '^#' "$lists/$list.txt")
done

if ! command -v dpkg-query >/dev/null; then
  echo "This is not Debian, so nothing is installed. The build needs: ${wanted[*]}" >&2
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
    exit 2
  fi
  as_root=(sudo)
fi

echo "Installing Debian packages: ${missing[*]}" >&2
apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
# One unreachable source must not stop an install that the others can serve.
"${apt[@]}" update >&2 || echo "warning: apt-get update failed; trying the lists at hand" >&2
"${apt[@]}" install --yes --no-install-recommends "${missing[@]}" </dev/null >/dev/null
