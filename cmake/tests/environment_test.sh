# Which libraries run.sh builds with, seen through stand-ins for CMake, dpkg and apt.
source "$(dirname "$0")/../../cli/tests/harness.sh"

mkdir -p tools built base/conda-meta ours/conda-meta
for tool in cmake dpkg-query apt-get ../built/ppgtr; do
  printf '#!/bin/sh\necho "%s $*" >>"%s/calls"\n' "$tool" "$PWD" >"tools/$tool"
done
printf '#!/bin/sh\nexec "$@"\n' >tools/sudo
printf '#!/bin/sh\nexit 127\n' | tee tools/nproc >tools/flock
chmod +x tools/* built/ppgtr
touch base/conda-meta/fmt-12.0-0.json
for package in $(sed -n -E 's/^ +- ([a-z0-9_-]+).*/\1/p' "$source_dir/environment.yml"); do
  touch "ours/conda-meta/$package-1.0-0.json"
done

# run_in PREFIX
run_in() {
  rm -f calls
  PATH=$PWD/tools:$PATH CONDA_PREFIX=$1 PPGTR_BUILD_DIR=built expect 0 "$source_dir/run.sh"
  contains calls 'ppgtr reproduce'
}

run_in "$PWD/ours"
! grep -qE '^(apt-get|dpkg-query)' calls || fail "apt was asked inside the environment"
contains calls "CMAKE_PREFIX_PATH=$PWD/ours"

run_in "$PWD/base"
contains calls 'install --yes'
contains calls "CMAKE_IGNORE_PREFIX_PATH=$PWD/base"

echo "PPGTR_ENVIRONMENT:INTERNAL=$PWD/ours" >built/CMakeCache.txt
run_in "$PWD/ours"
! grep -q -e --fresh calls || fail "the build was thrown away for no reason"
run_in ''
contains calls --fresh
