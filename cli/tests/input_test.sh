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

# Variables by name, a table with no header, and the notice of the default h.
printf '# a note\n1 3\n2 5\n3 7.5\n' >points.dat
line=(--f '(a+b*t-y)^2' --data points.dat --x0 b=0,a=0)
expect 2 ppgtr solve "${line[@]}"
contains err "--columns"
expect 0 ppgtr solve "${line[@]}" --columns t,y --h zero --json
json_is '.variables == ["b", "a"] and (.x[0] - 9 / 4 | fabs) < 1e-6 and (.x[1] - 2 / 3 | fabs) < 1e-6'
json_is '.values.b == .x[0] and .notices == []'
expect 0 ppgtr solve "${line[@]}" --columns t,y
contains err "notice: the default h = l1"
grep -q '^b  *2\.' out || fail "the result is not under its name"
expect 0 ppgtr solve "${line[@]}" --columns t,y --h l1 --json
json_is '.notices == []'
printf 'y\n1 120\n2 135\n' >rows.dat
expect 0 ppgtr solve --f '(x1-y)^2' --data rows.dat --h zero --json
contains err "notice: rows.dat:2: '1 120' was read as one number"
json_is '.notices | length == 1'

# The string of the example sags to -1/8 in its middle.
expect 0 ppgtr solve --f-file "$examples/string.txt" --param N=9 --h zero --json
json_is '(.x | length) == 9 and (.x[4] + 0.125 | fabs) < 1e-6'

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
