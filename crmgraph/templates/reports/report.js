const form = document.getElementById("filters");
const rows = [...document.querySelectorAll("tr[data-severity]")];
const tables = [...document.querySelectorAll(".figures")];

function filter() {
  const words = form.elements.text.value.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = row => words.every(word => (row.textContent + row.title).toLowerCase().includes(word));
  const code = form.elements.code.value;
  for (const row of rows) {
    row.hidden = !form.elements[row.dataset.severity].checked
      || (code !== "" && code !== row.dataset.code)
      || !matches(row);
  }
  for (const table of tables) {
    const own = [...table.querySelectorAll("tbody tr")];
    for (const row of own) row.hidden = !matches(row);
    table.hidden = own.every(row => row.hidden);
    table.open = words.length > 0;
  }
  const shown = rows.filter(row => !row.hidden).length;
  if (words.length && !shown && tables.every(table => table.hidden)) {
    form.elements.shown.value = "Nothing matches.";
  } else {
    form.elements.shown.value = rows.length ? `${shown} of ${rows.length} shown` : "";
  }
}

form.addEventListener("input", filter);
form.addEventListener("submit", event => event.preventDefault());
filter();
