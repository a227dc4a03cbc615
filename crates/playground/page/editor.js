// A plain textarea with transparent text, over a drawing of that text. So the caret, undo, input
// methods and screen readers are the browser's own.

/** @import { Analysis, Span, TreeElement } from "./types.js" */
import { element } from "./dom.js";
import { Grid, LINE_HEIGHT, widthOf } from "./grid.js";
import { lineNumbers, paint, within } from "./paint.js";

/** @type {Analysis} */
export const NO_ANALYSIS = { tree: [], blocks: [], literals: [], bindings: [], problems: [] };

/** The textarea's left padding and the gap to the right of the boxes, in pixels. */
const SIDE_ROOM = 36;

export class Editor {
  grid = new Grid("");
  analysis = NO_ANALYSIS;
  /** @type {TreeElement[]} */
  tokens = [];
  /** @type {Span | undefined} What a list has chosen, or has under the mouse. */
  #highlight;
  /** @type {number | undefined} The column of a vertical rule. */
  ruler;
  onEdit = () => {};
  onCaretMove = () => {};

  #sheet = element("div", "sheet");
  #gutter = element("div", "sheet");
  #isPaintQueued = false;
  #tabLeaves = false;

  /** @param {HTMLElement} root has the textarea */
  constructor(root) {
    this.input = /** @type {HTMLTextAreaElement} */ (root.querySelector("textarea"));
    const layers = [element("div", "gutter", this.#gutter), element("div", "paper", this.#sheet)];
    for (const layer of layers) layer.ariaHidden = "true";
    root.prepend(...layers);

    this.input.oninput = () => this.#edited();
    this.input.onscroll = () => this.#paint();
    this.input.onkeydown = (event) => this.#pressed(event);
    this.input.onblur = () => (this.#tabLeaves = false);
    document.addEventListener("selectionchange", () => {
      if (document.activeElement !== this.input) return;
      this.highlight(undefined);
      this.onCaretMove();
    });
    new ResizeObserver(() => {
      this.grid = new Grid(this.text);
      this.#paint();
    }).observe(this.input);
  }

  get text() {
    return this.grid.text;
  }

  get caret() {
    const { selectionDirection, selectionStart, selectionEnd } = this.input;
    return selectionDirection === "backward" ? selectionStart : selectionEnd;
  }

  /** The token at the caret. One of code that ends there wins over white space that begins there. */
  get token() {
    const near = within(this.tokens, { start: this.caret, end: this.caret });
    const written = near.filter((it) => it.span.start < it.span.end);
    return written.findLast((it) => !it.token?.isTrivia) ?? written.at(-1);
  }

  /** The binding of the name at the caret. */
  get binding() {
    const caret = this.caret;
    const hasCaret = (/** @type {Span} */ span) => span.start <= caret && caret <= span.end;
    return this.analysis.bindings.find((it) => it.definitions.some(hasCaret) || it.uses.some(hasCaret));
  }

  /**
   * Starts afresh with `text`.
   * @param {string} text
   */
  load(text) {
    this.input.value = text;
    this.input.setSelectionRange(0, 0);
    this.grid = new Grid(this.input.value);
    this.show(NO_ANALYSIS);
  }

  /**
   * Changes the text to `text`, in a step that the user can undo.
   * @param {string} text
   */
  replace(text) {
    const { start, oldEnd, newEnd } = difference(this.text, text);
    this.input.focus();
    this.input.setSelectionRange(start, oldEnd);
    if (text !== this.text) insert(text.slice(start, newEnd));
  }

  /** @param {Analysis} analysis of the present text */
  show(analysis) {
    this.analysis = analysis;
    this.tokens = analysis.tree.filter((it) => it.token);
    this.highlight(undefined);
  }

  /** @param {Span | undefined} span */
  highlight(span) {
    this.#highlight = span;
    if (this.#isPaintQueued) return;
    this.#isPaintQueued = true;
    requestAnimationFrame(() => this.#paint());
  }

  /**
   * Highlights `span`, and brings it into view with the caret at its start.
   * @param {Span} span
   */
  reveal(span) {
    const { input, grid } = this;
    input.setSelectionRange(span.start, span.start);
    const [x, y] = [grid.x(span.start), grid.lineOf(span.start) * LINE_HEIGHT];
    if (y < input.scrollTop || y > input.scrollTop + input.clientHeight - 2 * LINE_HEIGHT) {
      input.scrollTop = y - input.clientHeight / 3;
    }
    if (x < input.scrollLeft || x > input.scrollLeft + input.clientWidth - 2 * SIDE_ROOM) {
      input.scrollLeft = x - input.clientWidth / 2;
    }
    this.highlight(span);
  }

  /** Until the new analysis comes, the old one is moved along with the text, so nothing flickers. */
  #edited() {
    const { start, oldEnd, newEnd } = difference(this.text, this.input.value);
    const moved = (/** @type {number} */ offset) =>
      offset >= oldEnd ? offset + newEnd - oldEnd : Math.min(offset, start);
    for (const span of spansOf(this.analysis)) {
      [span.start, span.end] = [moved(span.start), moved(span.end)];
    }
    this.grid = new Grid(this.input.value);
    this.highlight(undefined);
    this.onEdit();
  }

  /** @param {KeyboardEvent} event */
  #pressed(event) {
    const tabLeaves = this.#tabLeaves;
    this.#tabLeaves = event.key === "Escape";
    const isModified = event.shiftKey || event.ctrlKey || event.altKey || event.metaKey;
    if (this.input.readOnly || event.isComposing || isModified) return;
    if (event.key === "Tab" && !tabLeaves) {
      event.preventDefault();
      insert("\t");
    } else if (event.key === "Enter") {
      event.preventDefault();
      const start = this.input.selectionStart;
      const before = this.text.slice(this.grid.starts[this.grid.lineOf(start)], start);
      insert(`\n${before.match(/^[ \t]*/)?.[0]}`);
      // A browser does not scroll to the caret after a scripted edit, but does on focus.
      this.input.blur();
      this.input.focus();
    }
  }

  #paint() {
    this.#isPaintQueued = false;
    const { grid, analysis, tokens, caret, binding } = this;
    const { scrollLeft, scrollTop, scrollWidth, clientHeight } = this.input;
    const lineAt = (/** @type {number} */ y) =>
      Math.max(0, Math.min(Math.floor(y / LINE_HEIGHT), grid.starts.length - 1));
    const start = grid.starts[lineAt(scrollTop - LINE_HEIGHT)];
    const view = { start, end: grid.endOf(lineAt(scrollTop + clientHeight)) };

    /** @type {(className: string, spans?: Span[]) => [string, Span][]} */
    const marked = (className, spans = []) => spans.map((span) => [className, span]);
    const marks = [
      ...marked("highlight", this.#highlight && [this.#highlight]),
      ...marked("definition", binding?.definitions),
      ...marked("use", binding?.uses),
    ];
    const scene = { grid, analysis, tokens, view, caret, marks, width: scrollWidth - SIDE_ROOM };
    this.#sheet.replaceChildren(...paint(scene));
    this.#gutter.replaceChildren(lineNumbers(scene));
    this.#sheet.style.translate = `${-scrollLeft}px ${-scrollTop}px`;
    this.#gutter.style.translate = `0 ${-scrollTop}px`;
    if (this.ruler) {
      const ruler = this.#sheet.appendChild(element("div", "ruler"));
      ruler.style.translate = `${this.ruler * widthOf(" ")}px ${scrollTop}px`;
    }
  }
}

/**
 * Types `text` over the selection. Only this old call keeps the browser's undo history.
 * @param {string} text
 */
function insert(text) {
  document.execCommand(text === "" ? "delete" : "insertText", false, text);
}

/**
 * The one range in which two texts differ. It splits no surrogate pair.
 * @param {string} before
 * @param {string} after
 */
function difference(before, after) {
  let [start, oldEnd, newEnd] = [0, before.length, after.length];
  while (start < Math.min(oldEnd, newEnd) && before[start] === after[start]) start++;
  while (start < Math.min(oldEnd, newEnd) && before[oldEnd - 1] === after[newEnd - 1]) {
    [oldEnd, newEnd] = [oldEnd - 1, newEnd - 1];
  }
  const isInPair = (/** @type {number} */ offset) => (before.codePointAt(offset - 1) ?? 0) > 0xffff;
  if (isInPair(start)) start--;
  if (isInPair(oldEnd)) [oldEnd, newEnd] = [oldEnd + 1, newEnd + 1];
  return { start, oldEnd, newEnd };
}

/** @param {Analysis} analysis */
function* spansOf({ tree, blocks, literals, bindings, problems }) {
  for (const list of [tree, blocks, literals, problems]) for (const { span } of list) yield span;
  for (const { margins } of literals) yield* margins;
  for (const { definitions, uses } of bindings) yield* [...definitions, ...uses];
  for (const { labels } of problems) yield* labels.map((label) => label.span);
}
