// The search page. Whatever comes from the index is shown as text.
const AT_A_TIME = 20;
const top = new URL("../", import.meta.url);
const form = document.querySelector("form.search");
const [status, list, more] = ["status", "results", "more"].map(id => document.getElementById(id));
let waiting = [];
let latest = 0;
let loading;

// A large site has several indexes, which are searched as one.
async function load() {
  const pagefind = await import("./pagefind/1/pagefind.js");
  const folder = number => new URL(`pagefind/${number}/`, import.meta.url).href;
  const others = Array.from({ length: list.dataset.indexes - 1 }, (_, at) => folder(at + 2));
  await Promise.all(others.map(other => pagefind.mergeIndex(other)));
  return pagefind;
}

function item(result) {
  const [entry, link, about] = ["li", "a", "span"].map(name => document.createElement(name));
  link.href = new URL(`./${result.raw_url}`, top);
  link.dir = "auto";
  link.textContent = result.meta.title;
  about.textContent = result.meta.about;
  entry.append(link, about);
  return entry;
}

async function showMore(turn) {
  const results = await Promise.all(waiting.splice(0, AT_A_TIME).map(found => found.data()));
  if (turn !== latest) return [];
  const items = results.map(item);
  list.append(...items);
  more.hidden = waiting.length === 0;
  return items;
}

async function search() {
  const words = form.elements.q.value.trim();
  const turn = ++latest;
  history.replaceState(null, "", words ? `?q=${encodeURIComponent(words)}` : location.pathname);
  try {
    const pagefind = await (loading ??= load());
    const found = words ? await pagefind.debouncedSearch(words, {}, 150) : { results: [] };
    if (turn !== latest || !found) return;
    const count = found.results.length;
    waiting = [...found.results];
    list.replaceChildren();
    await showMore(turn);
    if (turn !== latest) return;
    const records = count === 1 ? "1 record" : `${count ? count.toLocaleString("en") : "No"} records`;
    status.textContent = words ? `${records} for “${words}”` : "";
  } catch {
    status.textContent = "The search could not be loaded. The lists in the menu have every record.";
  }
}

form.addEventListener("input", search);
form.addEventListener("submit", event => {
  event.preventDefault();
  search();
});
more.addEventListener("click", async () => (await showMore(latest))[0]?.firstChild.focus());
form.elements.q.value = new URLSearchParams(location.search).get("q") ?? "";
form.elements.q.focus();
search();
