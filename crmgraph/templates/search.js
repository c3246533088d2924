// The search page. Whatever comes from the index is shown as text.
const AT_A_TIME = 20;
const MOST_READ = 200; // results that are read to find the start of a word
const top = new URL("../", import.meta.url);
const form = document.querySelector("form.search");
const [status, list, more] = ["status", "results", "more"].map(id => document.getElementById(id));
let waiting = [];
let latest = 0;
let asked, loading;

// A large site has several indexes, which are searched as one.
async function load() {
  const pagefind = await import("./pagefind/1/pagefind.js");
  const folder = number => new URL(`pagefind/${number}/`, import.meta.url).href;
  const others = Array.from({ length: list.dataset.indexes - 1 }, (_, at) => folder(at + 2));
  await Promise.all(others.map(other => pagefind.mergeIndex(other)));
  return pagefind;
}

const plain = text => text.normalize("NFD").replace(/[^\p{L}\p{N} ]/gu, "").toLowerCase();

// The records that have all the words, best first. An index that lacks a word would drop it, or
// take a shorter one, so each is also looked for in quotes. One that no record has is a word's start.
async function find(query) {
  const pagefind = await (loading ??= load());
  const ask = async text => (await pagefind.search(text)).results;
  let found = await ask(query);
  const starts = [];
  for (const word of query.replaceAll('"', " ").split(/\s+/).filter(plain)) {
    const holders = new Set((await ask(`"${word}"`)).map(result => result.id));
    if (holders.size) found = found.filter(result => holders.has(result.id));
    else starts.push(plain(word));
  }
  if (!starts.length) return { found, isAll: true };
  const read = await Promise.all(found.slice(0, MOST_READ).map(result => result.data()));
  const fits = read.map(({ content }) => starts.every(start => plain(content).includes(start)));
  return { found: found.filter((_, at) => fits[at]), isAll: !fits[MOST_READ - 1] };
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
  if (words === asked) return;
  asked = words;
  const turn = ++latest;
  history.replaceState(null, "", words ? `?q=${encodeURIComponent(words)}` : location.pathname);
  try {
    await new Promise(resume => setTimeout(resume, 150)); // the visitor may type on
    if (turn !== latest) return;
    const { found, isAll } = words ? await find(words) : { found: [] };
    if (turn !== latest) return;
    const count = found.length;
    waiting = found;
    list.replaceChildren();
    await showMore(turn);
    if (turn !== latest) return;
    const records = count === 1 ? "1 record" : `${count ? count.toLocaleString("en") : "No"} records`;
    status.textContent = words ? `${isAll ? "" : "At least "}${records} for “${words}”` : "";
  } catch {
    asked = loading = undefined; // so that the visitor can try again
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
