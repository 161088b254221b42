# `report` on what other tools write, and on its own folder.
source "$(dirname "$0")/harness.sh"

cat >jso.csv <<'CSV'
problem,solver,tolerance,iterations,status
P1,A,1e-6,1,exception
P1,B,1e-6,20,first_order
P2,A,1e-6,2,wobbly
P2,B,1e-6,30,first_order
CSV
expect 0 ppgtr report jso.csv --out jso
for file in out err jso/report.html; do contains $file wobbly; done
contains jso/figures/figure1.svg DOUBT
contains jso/tables/solved.csv "1e-06,A,2,1,"
expect 0 ppgtr report --failed wobbly jso.csv --out jso
contains jso/tables/solved.csv "1e-06,A,2,0,"
[ ! -s err ] && ! grep -q Warning out jso/report.html || fail "a classed word needs no warning"
expect 2 ppgtr report jso.csv --out none --status-codes ipop
contains err "did you mean 'ipopt'"

# perprof's files give times alone, and no tolerance.
printf -- '---\nalgname: a[b[1]]>0\n---\nP1 c 1.5\nP2 d 0.001\n' >a.table
printf -- '---\nalgname: B\n---\nP1 c 3\nP2 c 60\n' >b.table
expect 0 ppgtr report a.table b.table --out perprof
contains perprof/tables/time.csv "P2,unstated,,60,"
contains perprof/figures/figure1-data.svg "Time in seconds"
contains perprof/figures/figure1.svg "a[b[1]]&gt;0"
! grep -qF ']]>' perprof/figures/*.svg || fail "an SVG file is no longer XML"
expect 0 ppgtr report perprof --out again
diff -r perprof/tables again/tables || fail "the report changed"
expect 2 ppgtr report perprof --out none --cost iterations

printf 'problem,A,B\nP1,10,20\nP2,30,15\n' >wide.csv
expect 0 ppgtr report wide.csv jso.csv --tolerance 1e-6 --out wide
contains wide/tables/iterations.csv "P2,1e-06,30,15,2,30,"

# A report over its own source, and then over another, keeps the user's column.
sed -i '1s/$/,remark/; 2,$s/$/,mine/' wide/runs.csv
cp wide/runs.csv edited.csv
for source in wide/runs.csv wide; do
  expect 0 ppgtr report $source --out wide
  cmp wide/runs.csv edited.csv || fail "the source was overwritten"
done
expect 0 ppgtr report wide.csv --out wide
contains out runs-edited.csv
cmp wide/runs-edited.csv edited.csv || fail "the edited file was lost"
