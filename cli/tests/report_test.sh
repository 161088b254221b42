# `report` on other people's CSV files.
source "$(dirname "$0")/harness.sh"

cat >ours.csv <<'CSV'
problem,solver,tolerance,iterations,seconds
A,ours,1e-3,1,0.1
A,ours,1e-6,4,0.4
B,ours,1e-3,2,0.2
B,ours,1e-6,,0.001
CSV
printf 'problem;solver;tolerance;iterations\r\na;peer;0,000001;2\r\nb;peer;0,000001;300\r\nc;peer;0,000001;5\r\n' >peer.csv

expect 0 ppgtr report ours.csv peer.csv --out both --title "Side by side"
contains out "Side by side"
contains out "leaves out 1 problem that not every solver ran: c"
contains both/tables/solved.csv "1e-06,ours,2,1,1,4,1,2,"
contains both/tables/solved.csv "1e-06,peer,2,2,1,151,3,3,"
contains both/figures/figure1-data-1e-6.svg "2 of 3 problems"
contains both/figures/figure1-data-1e-6.svg ">peer<"
! grep -q ">peer<" both/figures/figure1-data-1e-3.svg || fail "the peer has no runs at 1e-3"

# A report's own runs.csv gives the same tables again.
expect 0 ppgtr report both --out again
cmp both/runs.csv again/runs.csv && diff -r both/tables again/tables || fail "the report changed"

expect 0 ppgtr report ours.csv peer.csv --out both --cost time
contains out "lack the cost 'time': peer"
contains both/figures/figure1.svg "Time in seconds"

# Bad input is refused before anything is written.
expect 2 ppgtr report peer.csv --out none --cost time
contains err "column 'seconds'"
expect 2 ppgtr report peer.csv --out none --cost iteratons
contains err "did you mean 'iterations'"
printf 'problem,solver,tolerance\nA,x,1\n' >short.csv
expect 2 ppgtr report short.csv --out none
contains err iterations
[ ! -e none ] || fail "a refused report made its folder"

mkdir thesis && echo precious >thesis/report.html
expect 2 ppgtr report ours.csv --out thesis
[ "$(cat thesis/*)" = precious ] || fail "someone else's folder was changed"

printf 'problem,solver,tolerance,iterations\nA,m\xe9thode,1e-6,3\n' >latin.csv
expect 2 ppgtr report latin.csv --out latin
contains err --encoding
expect 0 ppgtr report latin.csv --out latin --encoding cp1252
contains out "méthode"

need_shared
expect 0 ppgtr report "$shared_dir/cutest/peer-runs.csv" --out peers
contains peers/tables/solved.csv "1e-06,rol-ncg,154,126,"
contains peers/tables/solved.csv "1e-06,ipopt-split,154,138,"
