# `cmake --install` gives a command and a CMake package that work wherever they are moved.
source "$(dirname "$0")/installed.sh"

# The manifest of a real installation is the only record of what to remove, so it is put back.
manifest=$build_dir/install_manifest.txt
[ ! -f "$manifest" ] || cp "$manifest" kept_manifest
expect 0 cmake --install "$build_dir" --prefix "$PWD/first"
if [ -f kept_manifest ]; then cp kept_manifest "$manifest"; else rm "$manifest"; fi
mv first "moved here"

works_alone "$PWD/moved here/bin/ppgtr"
! grep -rqF "$source_dir" "moved here/share/cmake" || fail "the CMake package names the checkout"
consume "-DCMAKE_PREFIX_PATH=$PWD/moved here"
contains consumer/CMakeCache.txt "ppgtr_DIR:PATH=$PWD/moved here/"
