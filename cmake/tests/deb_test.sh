# The Debian package declares what it needs, and its command works once unpacked.
source "$(dirname "$0")/installed.sh"

expect 0 cpack --config "$build_dir/CPackConfig.cmake" -B "$PWD"
dpkg-deb --extract ppgtr_*.deb root
works_alone "$PWD/root/usr/bin/ppgtr"
for file in include/ppgtr/minimize.hpp share/cmake/ppgtr/ppgtrConfig.cmake share/doc/ppgtr/copyright; do
  [ -f "root/usr/$file" ] || fail "the package lacks $file"
done

dpkg-deb --field ppgtr_*.deb Depends >depends
contains depends gnuplot-nox
contains depends fonts-dejavu-core
for library in $(readelf --dynamic root/usr/bin/ppgtr | sed -n -E 's/.*NEEDED.*\[(.*)\]/\1/p'); do
  owners=$(dpkg-query --search "*/$library" | cut -d: -f1)
  grep -qwF "$owners" depends || fail "nothing in '$(cat depends)' provides $library"
done
