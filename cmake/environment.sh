# Sourced by the build scripts. It sets `environment` to the active conda environment if that has
# what environment.yml lists for the command, and to nothing otherwise: many people have a base
# environment active all the time. `environment_lacks` names what an active one does not have.

environment= environment_lacks=
if [ -n "${CONDA_PREFIX:-}" ]; then
  for package in $(sed -n -E '/^dependencies:/,/Python package/s/^ +- ([a-z0-9_-]+).*/\1/p' \
    "$(dirname "${BASH_SOURCE[0]}")/../environment.yml"); do
    compgen -G "$CONDA_PREFIX/conda-meta/$package-[0-9]*.json" >/dev/null ||
      environment_lacks+=" $package"
  done
  [ -n "$environment_lacks" ] || environment=$CONDA_PREFIX
fi
