// A long list shows a few of the entries that match the search, and more on request.
const plain = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
for (const list of document.querySelectorAll(".list")) {
  const items = [...list.children], button = list.nextElementSibling;
  const search = list.closest("section").querySelector("input[type=search]");
  const first = items.filter(item => !item.hidden).length;
  let most = first, texts;
  const show = () => {
    const words = plain(search?.value ?? "").split(/\s+/).filter(Boolean);
    if (words.length) texts ??= items.map(item => plain(item.textContent));
    let found = 0;
    items.forEach((item, n) => {
      item.hidden = !words.every(word => texts[n].includes(word)) || ++found > most;
    });
    button.hidden = found <= most;
    button.textContent = `Show more of ${found.toLocaleString("en")}`;
  };
  button.addEventListener("click", () => { most += Math.max(50, most); show(); });
  search?.addEventListener("input", () => { most = first; show(); });
}

// Choosing a word's meaning completes the line for the mapping.
for (const select of document.querySelectorAll(".word select")) {
  select.addEventListener("change", () => {
    select.closest(".word").querySelector("var").textContent = select.value;
  });
}
