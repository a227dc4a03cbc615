// The rows and cards that show an analysis beside the text.

/** @import { Literal, Problem, Span, TreeElement } from "./types.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Row } from "./tree.js" */
import { counted, element, fragment } from "./dom.js";
import { blank } from "./paint.js";

const EXCERPT_LENGTH = 28;

/**
 * @param {Editor} editor
 * @returns {Row[]}
 */
export function treeRows(editor) {
  const code = editor.analysis.tree.filter((it) => !it.token?.isTrivia);
  return code.map((it) => ({ span: it.span, depth: it.depth, cells: () => cells(editor, it) }));
}

/**
 * @param {Editor} editor
 * @returns {Row[]}
 */
export function tokenRows(editor) {
  return editor.tokens.map((it) => ({ span: it.span, depth: 0, cells: () => cells(editor, it) }));
}

/**
 * @param {Editor} editor
 * @param {TreeElement} treeElement
 */
function cells({ text, grid }, { span, kind, token }) {
  const position = element("span", "position", grid.position(span.start));
  if (!token) return [element("span", "node", kind), position];
  const written = excerpt(text.slice(span.start, span.end));
  const shown = token.virtualText
    ? element("span", "virtual", element("b", "", token.virtualText))
    : element("code", `is-${token.color ?? (token.isTrivia ? "comment" : "plain")}`, written);
  return [element("span", "kind", kind), shown, position];
}

/**
 * A row for each binding, with its definitions and uses under it.
 * @param {Editor} editor
 * @returns {Row[]}
 */
export function nameRows(editor) {
  /** @type {(role: string) => (span: Span) => Row} */
  const occurrence = (role) => (span) => ({
    span,
    depth: 1,
    cells: () => {
      const { grid, text } = editor;
      const line = grid.lineOf(span.start);
      const code = text.slice(grid.starts[line], span.start).trimStart();
      const before = code.length > EXCERPT_LENGTH ? `…${code.slice(-EXCERPT_LENGTH)}` : code;
      const name = element("mark", role, text.slice(span.start, span.end));
      const after = excerpt(text.slice(span.end, grid.endOf(line)));
      return [
        element("span", "kind", role),
        element("code", "", before, name, after),
        element("span", "position", grid.position(span.start)),
      ];
    },
  });
  return editor.analysis.bindings.flatMap(({ name, kind, definitions, uses }) => {
    const cells = () => [
      element("code", `node is-${kind}`, name),
      element("span", "faint", `${kind}, ${counted(uses.length, "use")}`),
    ];
    const heading = { span: definitions[0] ?? uses[0], depth: 0, cells };
    return [heading, ...definitions.map(occurrence("definition")), ...uses.map(occurrence("use"))];
  });
}

/**
 * @param {Editor} editor
 * @param {Literal} literal
 */
export function literalCard(editor, { span, dialect, hint, value }) {
  const title = element("div", "title", element("span", "node", dialect));
  if (hint) title.append(element("code", "faint", hint));
  title.append(link(editor, span));
  const parts = value?.map((part) =>
    "text" in part ? visibleValue(part.text) : element("span", "interpolation", part.interpolation),
  );
  const body = parts
    ? element("pre", "value is-string", fragment(parts))
    : element("p", "notice", "It has errors, so it has no value.");
  return linked(editor, span, element("li", "literal", title, body));
}

/**
 * @param {Editor} editor
 * @param {Problem} problem
 * @param {() => void} applyFix
 */
export function problemItem(editor, { span, severity, code, message, labels, notes, fix }, applyFix) {
  const badge = element("span", "badge", `${severity} ${code}`);
  const title = element("div", "title", badge, element("span", "", prose(message)), link(editor, span));
  const item = element("li", `problem ${severity}`, title);
  for (const label of labels) {
    const place = label.span.start === span.start ? "" : link(editor, label.span);
    item.append(element("p", "", prose(label.message), " ", place));
  }
  for (const note of notes) item.append(element("p", "", prose(note)));
  if (fix !== null) {
    item.appendChild(element("button", "action", "Fix: ", prose(fix))).onclick = applyFix;
  }
  return linked(editor, span, item);
}

/**
 * A button that shows a position, and takes the caret there.
 * @param {Editor} editor
 * @param {Span} span
 */
export function link(editor, span) {
  const button = element("button", "position", editor.grid.position(span.start));
  button.ariaLabel = `Go to ${button.textContent}`;
  button.onclick = () => {
    editor.reveal(span);
    editor.input.focus();
  };
  return button;
}

/**
 * Highlights `span` while the mouse or the focus is on `item`.
 * @param {Editor} editor
 * @param {Span} span
 * @param {HTMLElement} item
 */
function linked(editor, span, item) {
  for (const event of ["mouseenter", "focusin"]) {
    item.addEventListener(event, () => editor.highlight(span));
  }
  for (const event of ["mouseleave", "focusout"]) {
    item.addEventListener(event, () => editor.highlight(undefined));
  }
  return item;
}

/**
 * A message, with what it has in backticks set as code.
 * @param {string} message
 */
function prose(message) {
  const pieces = message.split(/(?<!`)`([^`]+)`(?!`)/);
  return fragment(pieces.map((it, index) => (index % 2 === 1 ? element("code", "", it) : it)));
}

/**
 * A literal's text, with a sign for each character that could not be seen.
 * @param {string} text
 */
function visibleValue(text) {
  const pieces = text.split(/( +|\p{Cc})/u).map((piece, index) => {
    if (index % 2 === 0) return piece;
    if (piece[0] === " " || piece === "\t") return blank(piece);
    return element("span", "faint", piece === "\n" ? "↵\n" : escaped(piece));
  });
  return fragment(pieces);
}

/**
 * The start of `text`, on one line.
 * @param {string} text
 */
function excerpt(text) {
  const start = text.length > EXCERPT_LENGTH ? `${text.slice(0, EXCERPT_LENGTH)}…` : text;
  const spaced = text.trim() === "" ? start.replaceAll(" ", "·") : start;
  return spaced.replaceAll("\n", "↵").replaceAll("\t", "→").replace(/\p{Cc}/gu, escaped);
}

/** @param {string} character */
function escaped(character) {
  return `\\u{${character.charCodeAt(0).toString(16)}}`;
}
