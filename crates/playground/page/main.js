// Joins the page's parts to each other and to the program.

/** @import { Analysis, Formatted, Site, TreeElement } from "./types.js" */
import { byId, counted, element, fragment, tabs } from "./dom.js";
import { Editor, NO_ANALYSIS } from "./editor.js";
import { link, literalCard, nameRows, problemItem, tokenRows, treeRows } from "./panels.js";
import { ask, oneAtATime } from "./server.js";
import { Tree } from "./tree.js";

/** A text with more problems lists only this many. All are underlined. */
const MAX_PROBLEMS_LISTED = 100;

/** @type {Site} */
const site = await ask("documents");
/** The index of the document that is shown. */
let current = 0;
/** Counts edits and changes of document, so that a reply about an older text can be dropped. */
let version = 0;

const source = new Editor(byId("source"));
const formatted = new Editor(byId("formatted"));
const [tree, tokens, names] = ["tree", "tokens", "names"].map((id) => new Tree(byId(id), source, showStatus));
const wrap = /** @type {HTMLInputElement} */ (byId("wrap"));
const width = /** @type {HTMLInputElement} */ (byId("width"));
const useFormatted = /** @type {HTMLButtonElement} */ (byId("use-formatted"));

/**
 * Has the present document's language do `action` on `text`.
 * @param {string} action
 * @param {string} text
 */
async function run(action, text) {
  if (new Blob([text]).size > site.limit.bytes) throw new Error(site.limit.message);
  return ask(`${current}/${action}`, text);
}

const analyze = oneAtATime(async () => {
  const asked = version;
  /** @type {Analysis | Error} */
  const reply = await run("analyze", source.text).catch((error) => error);
  if (asked !== version) return;
  source.show(reply instanceof Error ? NO_ANALYSIS : reply);
  if (reply instanceof Error) showFailure(reply);
  else showProblems();
  showView();
  document.body.ariaBusy = "false";
});

const format = oneAtATime(async () => {
  const asked = version;
  const { canWrap } = site.documents[current];
  const columns = canWrap && wrap.checked ? width.valueAsNumber : undefined;
  wrap.disabled = !canWrap;
  width.disabled = columns === undefined;
  byId("width-value").textContent = columns ? `${columns} columns` : "Line breaks are kept";

  /** @type {Formatted} */
  const { text, error } = await run(columns ? `format/${columns}` : "format", source.text).catch(
    (failure) => ({ text: null, error: failure.message }),
  );
  // Without this second analysis the text only lacks its colours.
  const analysis = await run("analyze", text ?? "").catch(() => NO_ANALYSIS);
  if (asked !== version) return;
  const { scrollTop } = formatted.input;
  formatted.load(text ?? "");
  formatted.input.scrollTop = scrollTop;
  formatted.ruler = columns;
  formatted.show({ ...NO_ANALYSIS, tree: analysis.tree });
  byId("formatted").hidden = text === null;
  byId("not-formatted").textContent = text === null ? `It cannot be formatted: ${error}` : "";
  useFormatted.disabled = text === null || text === source.text;
});

function textChanged() {
  version++;
  site.documents[current].text = source.text;
  document.body.ariaBusy = "true";
  useFormatted.disabled = true;
  analyze();
}

function showProblems() {
  const { problems } = source.analysis;
  const shownFor = version;
  /** @param {number} index */
  const applyFix = async (index) => {
    // After an edit, the index may be that of another problem.
    if (shownFor !== version) return;
    const fixed = await run(`fix/${index}`, source.text).catch(showFailure);
    if (shownFor === version && typeof fixed === "string") source.replace(fixed);
  };
  const listed = problems.slice(0, MAX_PROBLEMS_LISTED);
  byId("problems").replaceChildren(...listed.map((it, index) => problemItem(source, it, () => applyFix(index))));

  const bySeverity = Map.groupBy(problems, (it) => it.severity);
  const counts = [...bySeverity].map(([severity, all]) => counted(all.length, severity)).sort();
  if (listed.length < problems.length) counts.push(`the first ${listed.length} listed`);
  const worst = ["error", "warning"].find((it) => bySeverity.has(it));
  showVerdict(worst ?? "clean", counts.join(", ") || "None");
}

/**
 * Shows why there is no analysis, such as a panic in the language's code.
 * @param {Error} error
 */
function showFailure(error) {
  const title = element("div", "title", element("span", "badge", "failure"), error.message);
  byId("problems").replaceChildren(element("li", "problem error", title));
  showVerdict("error", "The text was not analysed");
}

/**
 * @param {string} className
 * @param {string} text
 */
function showVerdict(className, text) {
  const verdict = byId("verdict");
  verdict.className = className;
  // A screen reader speaks each change.
  if (verdict.textContent !== text) verdict.textContent = text;
}

/** Fills the view that is open. The others wait until they are chosen. */
function showView() {
  const { literals, bindings } = source.analysis;
  if (isOpen("tree")) tree.show(treeRows(source));
  if (isOpen("tokens")) tokens.show(tokenRows(source));
  if (isOpen("formatted")) format();
  if (isOpen("literals")) {
    const cards = literals.map((it) => literalCard(source, it));
    if (cards.length === 0) cards.push(element("li", "notice", "This text has no string literals."));
    byId("literals").replaceChildren(fragment(cards));
  }
  if (isOpen("names")) {
    names.show(nameRows(source));
    const why = site.documents[current].hasNames
      ? "This text defines no names."
      : "This language's description has no names.";
    byId("no-names").textContent = bindings.length === 0 ? why : "";
  }
  followCaret();
}

/** @param {string} view */
function isOpen(view) {
  return !byId(`${view}-view`).hidden;
}

function followCaret() {
  const { caret, token, analysis } = source;
  if (isOpen("tree")) {
    // The tree has no rows for trivia, so it stays at the code before the caret.
    const isCodeBefore = (/** @type {TreeElement} */ { span, token }) =>
      span.start <= caret && !token?.isTrivia && !token?.virtualText;
    tree.follow(source.tokens.findLast(isCodeBefore)?.span);
  }
  if (isOpen("tokens")) tokens.follow(token?.span);
  if (isOpen("names")) names.follow(token?.span);
  if (isOpen("literals")) {
    const innermost = analysis.literals.findLastIndex(({ span }) => span.start <= caret && caret <= span.end);
    [...byId("literals").children].forEach((card, index) => card.classList.toggle("current", index === innermost));
    byId("literals").children[innermost]?.scrollIntoView({ block: "nearest" });
  }
  showStatus();
}

function showStatus() {
  const { grid, caret, token, binding } = source;
  byId("position").textContent = grid.position(caret);
  const status = byId("at-caret");
  status.replaceChildren(token?.kind ?? "");
  if (!binding) return;
  const { kind, name, uses, definitions } = binding;
  status.replaceChildren(`${kind} `, element("code", "", name), `, ${counted(uses.length, "use")}`);
  if (definitions.length > 0) status.append(", defined at ", link(source, definitions[0]));
}

function setUpTheme() {
  const button = byId("theme");
  const system = matchMedia("(prefers-color-scheme: dark)");
  /** @param {boolean} isDark */
  const set = (isDark) => {
    button.ariaPressed = String(isDark);
    document.documentElement.style.colorScheme = isDark ? "dark" : "light";
  };
  button.onclick = () => set(button.ariaPressed !== "true");
  system.onchange = () => set(system.matches);
  set(system.matches);
}

setUpTheme();
document.title = `${site.program} playground`;
byId("program").textContent = site.program;
for (const { title } of site.documents) {
  byId("documents").appendChild(element("button", "", title)).role = "tab";
}
source.onEdit = () => {
  // Edits are kept nowhere else, so the browser is to ask before it leaves the page.
  onbeforeunload = (event) => event.preventDefault();
  textChanged();
};
source.onCaretMove = followCaret;
wrap.onchange = width.oninput = format;
useFormatted.onclick = () => source.replace(formatted.text);
tabs(byId("documents"), (index) => {
  current = index;
  source.load(site.documents[index].text);
  source.input.scrollTo(0, 0);
  textChanged();
});
tabs(byId("views"), showView);
