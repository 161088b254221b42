# report.html in a browser: it needs no other file, fits a phone, and its table sorts and filters.
source "$(dirname "$0")/harness.sh"

if ! command -v chromium >/dev/null; then
  echo "skipped: chromium is not installed"
  exit 77
fi

cat >runs.csv <<'CSV'
problem,solver,tolerance,iterations
A,"PPG_50% & #1 {a}^~\ <b>, ""x"" `y`",1e-6,100
B,"PPG_50% & #1 {a}^~\ <b>, ""x"" `y`",1e-6,
A,other,1e-6,9
B,other,1e-6,20
CSV
expect 0 ppgtr report runs.csv --out report
mv report/report.html alone.html
rm -r report

cat >>alone.html <<'HTML'
<script>
addEventListener("load", () => {
  const column = () => [...document.querySelectorAll("#run-table tbody tr:not([hidden])")]
    .map((row) => row.cells[4].textContent).join(" ");
  const button = document.querySelectorAll("#run-table button")[4];
  const seen = [];
  for (const direction of ["up", "down"]) {
    button.click();
    seen.push(`${direction}: ${column()};`);
  }
  const filter = document.getElementById("filter");
  filter.value = "<b>";
  filter.dispatchEvent(new Event("input"));
  seen.push(`filtered: ${column()};`);
  seen.push(`images: ${[...document.images].filter((image) => image.naturalWidth > 0).length};`);
  seen.push(`overflows: ${document.documentElement.scrollWidth > innerWidth};`);
  document.body.textContent = seen.join(" ");
});
</script>
HTML

flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
  --disable-component-update --disable-sync --user-data-dir="$PWD/profile" --dump-dom)
[ "$(id -u)" != 0 ] || flags+=(--no-sandbox)
for size in 1280,800 390,844; do
  expect 0 timeout 120 chromium "${flags[@]}" --window-size=$size "file://$PWD/alone.html"
  contains out "up: 9 20 100 –; down: 100 20 9 –; filtered: 100 –; images: 2; overflows: false;"
done
