"use strict";

const table = document.getElementById("run-table");
const headings = [...table.tHead.rows[0].cells];
const rows = [...table.tBodies[0].rows];

// Cells without a number go last in either direction, so a failed run never sorts as the fastest.
function sortBy(heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of headings) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const numeric = heading.hasAttribute("data-numeric");
  const words = new Intl.Collator("en", { numeric: true });
  const keyed = rows.map((row) => {
    const text = row.cells[heading.cellIndex].textContent;
    return { row, key: numeric ? parseFloat(text) : text };
  });
  keyed.sort((a, b) =>
    numeric ? isNaN(a.key) - isNaN(b.key) || sign * (a.key - b.key) || 0
            : sign * words.compare(a.key, b.key));
  const body = document.createElement("tbody");
  for (const { row } of keyed) body.append(row);
  table.tBodies[0].replaceWith(body);
}
for (const heading of headings) heading.addEventListener("click", () => sortBy(heading));

document.getElementById("filter").addEventListener("input", (event) => {
  const wanted = event.target.value.toLowerCase().split(/\s+/);
  for (const row of rows) {
    const text = [0, 2, 3].map((i) => row.cells[i].textContent).join(" ").toLowerCase();
    row.hidden = !wanted.every((word) => text.includes(word));
  }
  document.getElementById("shown").value =
    `${rows.filter((row) => !row.hidden).length} of ${rows.length}`;
});

const choice = document.getElementById("problem");
if (choice) {
  const plots = [...document.getElementById("plots").children];
  const show = () => plots.forEach((plot, i) => plot.classList.toggle("chosen", i === choice.selectedIndex));
  choice.addEventListener("change", show);
  show();
}
