# Typed formulas, tables and SIF files, as a user gives them.
source "$(dirname "$0")/harness.sh"
examples=$source_dir/docs/examples

# A typed formula is the problem of the same formula.
expect 0 ppgtr solve --f '100*(x2-x1^2)^2+(1-x1)^2' --x0 -1.2,1 --json
json_is '(.x[0] - 0.25 | fabs) < 1e-5 and (.x[1] - 0.0575 | fabs) < 1e-5'
expect 0 ppgtr eval --f '-x1^2*w' --at 3,0 --param w=2 --json
json_is '.dimension == 2 and .f == -18'
expect 2 ppgtr eval --f 'x1+x3' --at 1,2
contains err "expected a point of dimension 3"
expect 2 ppgtr solve --f 'x1^2' --x0 1,,2
contains err "entry 2 is empty"

# The lasso on orthogonal columns is a soft threshold: (3, 0.5) becomes (2, 0).
printf 'a,b,y\n1,0,3\n0,1,0.5\n' >plain.csv
printf 'Trial 1;;\r\n;;\r\nA;B;Y\r\n1;0;3\r\n\r\n0;1;0,5\r\n' | iconv -t UTF-16 >saved.csv
for table in plain.csv saved.csv; do
  expect 0 ppgtr solve --f '(a*x1+b*x2-y)^2/2' --data $table --json
  json_is '(.x[0] - 2 | fabs) < 1e-6 and .x[1] == 0'
done

printf 'a;y\n1;1.500\n' >open.csv
expect 2 ppgtr eval --f 'y+x1' --data open.csv
contains err "open.csv:2: column 'y': '1.500' is ambiguous"
expect 0 ppgtr eval --f 'y+x1' --data open.csv --decimal comma --json
json_is '.f == 1500'

printf 'x1,y\n5,2\n' >clash.csv
expect 2 ppgtr eval --f 'x1*y' --data clash.csv
contains err "write [x1] for the column"
expect 0 ppgtr eval --f '[x1]*x1*y' --data clash.csv --at 3 --json
json_is '.f == 30'

# A SIF file saved on Windows, with a Latin-1 comment, and named in lower case.
mkdir folder
{
  printf '\xef\xbb\xbf* caf\xe9\r\n'
  sed 's/$/  \r/' "$examples/CHAIN.SIF"
} >folder/chain.sif
expect 0 ppgtr eval "$examples/CHAIN.SIF" --param N=7 --json
json_is '.dimension == 7 and .lower[0] == 0 and .upper[1] == 2'
mv out clean
MASTSIF=folder expect 0 ppgtr eval chain --param N=7 --json
cmp clean out || fail "the saved file reads differently"

# Bounds become part of h: the first variable is fixed, though f would move it.
expect 0 ppgtr solve chain --sif-dir folder --h zero --json
json_is '.x[0] == 0 and .x[4] < 0'

expect 0 ppgtr params folder/chain.sif --json
json_is 'map(.name) == ["N", "DEPTH", "start"]'
expect 0 ppgtr params arglina
contains out "M "
expect 2 ppgtr eval folder/chain.sif --param DEPHT=1
contains err "did you mean 'DEPTH'?"

expect 0 ppgtr check-derivatives chain --sif-dir folder
sed 's/1.0 + 3.0 \* D/1.0 + 2.0 * D/' "$examples/CHAIN.SIF" >folder/WRONG.SIF
sed 's/^ N  FIELD/ E  FIELD/' "$examples/CHAIN.SIF" >folder/TIED.SIF
expect 1 ppgtr check-derivatives folder
contains out "group type SPRING: H(D, D) is wrong"
contains out "2 files read, 1 skipped, 1 with wrong derivatives: WRONG"
expect 2 ppgtr solve folder/TIED.SIF
contains err "general constraints are not supported"
