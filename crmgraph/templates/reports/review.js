const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const plain = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const figure = count => count.toLocaleString("en");

// A long list shows a few of the entries that match the search, and more on request.
class List {
  constructor(element) {
    this.element = element;
    this.entries = [...element.children];
    this.most = this.first = Number(element.dataset.first);
    this.button = Object.assign(document.createElement("button"), {className: "more"});
    this.button.addEventListener("click", () => {
      this.most += Math.max(100, this.most);
      this.fold();
    });
    if (this.entries.length > this.first) element.after(this.button);
    this.fold();
  }

  fold() {
    const found = this.entries.filter(entry => !entry.hidden);
    found.forEach((entry, n) => entry.classList.toggle("folded", n >= this.most));
    this.button.hidden = found.length <= this.most;
    this.button.textContent = `Show more of ${figure(found.length)} ${this.element.dataset.noun ?? ""}`;
    return found.length;
  }

  search(words) {
    this.texts ??= this.entries.map(entry => plain(entry.querySelector("[data-searched]").textContent));
    this.entries.forEach((entry, n) => entry.hidden = !words.every(word => holds(this.texts[n], word)));
    this.element.classList.toggle("filtered", words.length > 0);
    this.most = words.length ? Math.max(this.first, 30) : this.first;
    const found = this.fold();
    this.element.closest(".panel").hidden = !found;
    return found;
  }
}

// "folder 1" does not find folder 12.
function holds(text, word) {
  return /^\d+$/.test(word) ? new RegExp(`(^|\\D)${word}(\\D|$)`).test(text) : text.includes(word);
}

const lists = all(".list").map(element => new List(element));

for (const input of all("input[type=search]")) {
  const section = input.closest("section"), asked = section.querySelector("#asked");
  const own = lists.filter(list => list.element.matches(".searched") && section.contains(list.element));
  const example = asked?.textContent;
  input.addEventListener("input", () => {
    const text = input.value.trim(), words = plain(text).split(/\s+/).filter(Boolean);
    const found = own.reduce((sum, list) => sum + list.search(words), 0);
    const count = found ? `${figure(found)} ${found === 1 ? "matches" : "match"}` : "Nothing in this page matches";
    section.querySelector("output").value = text && `${count} “${text}”.`;
    if (asked) asked.textContent = text ? `'${text.replaceAll("'", `'"'"'`)}'` : example;
  });
}

// A link to a record opens it.
document.addEventListener("click", event => {
  const link = event.target.closest('.rows a[href^="#"]');
  if (!link) return;
  const record = document.querySelector(link.hash), search = document.querySelector("#records [type=search]");
  search.value = "";
  search.dispatchEvent(new Event("input"));
  record.classList.remove("folded");
  record.querySelector("details").open = true;
});

// The answers make up a sheet of matches, and a mapping file.
function show(block, lines) {
  block.textContent = lines.join("\n") + "\n";
}

function writeSheet() {
  const sheet = document.getElementById("sheet"), answered = all(".pair select").filter(select => select.value);
  show(sheet, [sheet.dataset.head, ...answered.map(select => select.value + select.dataset.line)]);
  sheet.parentElement.classList.toggle("answered", answered.length > 0);
}

function writeWords() {
  const lines = [];
  for (const list of all("[data-list]")) {
    const words = new Map();
    for (const select of all("select", list).filter(select => select.value)) {
      words.set(select.value, [...words.get(select.value) ?? [], select.dataset.word]);
    }
    if (words.size) lines.push(`  ${list.dataset.list}:`);
    words.forEach((some, meaning) => lines.push(`    ${meaning}: [${some.join(", ")}]`));
  }
  for (const file of all(".words-file")) {
    show(file, [file.dataset.head + (lines.length ? "words:" : "words: {}"), ...lines]);
    file.parentElement.classList.toggle("answered", lines.length > 0);
  }
}

for (const list of all("[data-list]")) {
  const options = list.querySelector("template").content;
  for (const select of all("select", list)) select.append(options.cloneNode(true));
  list.addEventListener("change", writeWords);
}
if (document.getElementById("sheet")) {
  document.getElementById("pairs").addEventListener("change", writeSheet);
  writeSheet();
}

function save(name, blob) {
  const link = Object.assign(document.createElement("a"), {download: name, href: URL.createObjectURL(blob)});
  link.click();
}

for (const button of all("[data-save]")) {
  const name = button.dataset.save.split(/[\\/]/).pop(), block = button.closest(".answer").querySelector("pre");
  const start = name.endsWith(".csv") ? "\ufeff" : "";  // by which Excel knows the encoding
  button.addEventListener("click", () => save(name, new Blob([start + block.textContent])));
}

document.getElementById("worklist")?.addEventListener("click", async event => {
  const packed = Uint8Array.from(atob(event.target.dataset.packed), letter => letter.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  save("worklist.csv", await new Response(stream).blob());
});

// The style sheet does this too, but only in browsers that know ::details-content.
let opened = [];
addEventListener("beforeprint", () => {
  opened = all("details:is(.sample, .meanings, .figures):not([open])");
  opened.forEach(details => details.open = true);
});
addEventListener("afterprint", () => opened.forEach(details => details.open = false));
