// The list of checks and the notes. Words from the data enter the page only as text nodes, through `element`.

const PAGE_OF_CHECKS = 200;

const byId = (id) => document.getElementById(id);
const folded = (text) => text.normalize("NFKC").toLowerCase();

function element(tag, className, ...children) {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...children);
  return node;
}

class Panel {
  // `onChoose(structure, view)` is told what to show; the structure is null for all of them.
  constructor(data, onChoose) {
    this.data = data;
    this.onChoose = onChoose;
    this.boxes = [...document.querySelectorAll("#filters [type=checkbox]")];
    this.haystacks = data.checks.map((check) => folded([check.title, ...check.particulars.map(([, text]) => text)].join(" ")));
    byId("structure").append(...data.structures.map((each, index) => new Option(`${each.name}: ${this.verdictOf(each)}`, index)));
    byId("filters").addEventListener("input", () => this.filter());
    byId("structure").addEventListener("change", () => {
      this.open(null);
      onChoose(this.structure, 0);
    });
    byId("more").addEventListener("click", () => this.focus(this.listMore()));
    byId("checks").addEventListener("keydown", (event) => this.step(event));
    this.summarise();
    this.filter();
  }

  get structure() {
    return byId("structure").value === "" ? null : Number(byId("structure").value);
  }

  verdictOf(structure) {
    return this.data.words[structure.verdict === "open" ? "incomplete" : structure.verdict];
  }

  summarise() {
    const { structures, errors, words } = this.data;
    const verdicts = [...structures.map((each) => each.verdict), ...errors.map(() => "open")];
    const worst = ["failed", "open"].find((verdict) => verdicts.includes(verdict)) ?? "passed";
    Object.assign(byId("summary"), { className: worst, textContent: words[`summary_${worst}`] });
  }

  filter() {
    const { checks, structures, errors } = this.data;
    const inScope = (index) => this.structure === null || index === this.structure;
    const terms = folded(byId("search").value).split(/\s+/);
    const found = checks.filter((check, i) => inScope(check.structure) && terms.every((term) => this.haystacks[i].includes(term)));
    for (const box of this.boxes) box.nextElementSibling.textContent = found.filter((check) => check.verdict === box.value).length;
    this.matches = found.filter((check) => this.boxes.some((box) => box.checked && box.value === check.verdict));
    byId("checks").replaceChildren();
    byId("no-match").hidden = this.matches.length > 0;
    const first = this.listMore();
    if (first) first.tabIndex = 0;

    const notes = (key) => structures.flatMap((each, index) => (inScope(index) ? each[key].map((text) => `${each.id}: ${text}`) : []));
    const notMade = checks.filter((check) => check.verdict === "open" && inScope(check.structure));
    this.note("not-judged", errors);
    this.note("not-made", notMade.map((check) => `${this.placeOf(check)}: ${check.title} — ${check.outcome}`));
    this.note("warnings", notes("warnings"));
    this.note("assumptions", notes("assumptions"));
  }

  note(id, texts) {
    byId(id).hidden = texts.length === 0;
    byId(id).querySelector("b").textContent = texts.length;
    byId(id).querySelector("ul").replaceChildren(...texts.map((text) => element("li", "", text)));
  }

  placeOf(check) {
    return [this.data.structures[check.structure].id, check.place].filter(Boolean).join(" · ");
  }

  // Returns the first button that it added.
  listMore() {
    const listed = byId("checks").childElementCount;
    const rows = this.matches.slice(listed, listed + PAGE_OF_CHECKS).map((check) => this.row(check));
    byId("checks").append(...rows);
    byId("more").hidden = listed + rows.length >= this.matches.length;
    return rows[0]?.firstChild;
  }

  row(check) {
    const { words } = this.data;
    const ratio = Object.assign(element("span", "ratio", check.ratio), { title: words.ratio });
    const second = element("small", "", [this.placeOf(check), check.outcome].filter(Boolean).join(" · "));
    const button = element("button", "", element("span", "badge", words[check.verdict]), element("span", "", check.title), ratio, second);
    Object.assign(button, { tabIndex: -1, ariaExpanded: "false" });
    button.addEventListener("click", () => {
      this.focus(button);
      this.open(button, check);
      this.onChoose(check.structure, check.view);
    });
    return element("li", check.verdict, button);
  }

  // Shows one check's particulars, and no other's.
  open(button, check) {
    const before = document.querySelector("#checks dl");
    before?.previousSibling.setAttribute("aria-expanded", "false");
    before?.remove();
    if (!button) return;
    button.ariaExpanded = "true";
    button.after(element("dl", "", ...check.particulars.flatMap(([heading, text]) => [element("dt", "", heading), element("dd", "", text)])));
    button.parentNode.scrollIntoView({ block: "nearest" });
  }

  // The list is one stop for the Tab key.
  focus(button) {
    for (const other of document.querySelectorAll("#checks [tabindex='0']")) other.tabIndex = -1;
    button.tabIndex = 0;
    button.focus();
  }

  step(event) {
    const row = event.target.closest("li");
    const list = byId("checks");
    const next = { ArrowDown: row.nextSibling, ArrowUp: row.previousSibling, Home: list.firstChild, End: list.lastChild }[event.key];
    if (!next) return;
    event.preventDefault();
    this.focus(next.firstChild);
  }
}
