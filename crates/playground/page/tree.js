// A list of rows that fold by depth and point into the text. Only the rows in view are in the page.

/** @import { Span } from "./types.js" */
/** @import { Editor } from "./editor.js" */
import { element } from "./dom.js";
import { LINE_HEIGHT } from "./grid.js";

/** @typedef {{ span: Span, depth: number, cells: () => (Node | string)[] }} Row */

/** How far each level is indented, in pixels, as the guides in the style sheet. */
const INDENT = 16;

export class Tree {
  /** @type {Row[]} In preorder. */
  #rows = [];
  /** @type {Set<Row>} */
  #parents = new Set();
  /** @type {Set<Row>} */
  #folded = new Set();
  /** @type {Row[]} The rows that no fold hides. */
  #shown = [];
  /** An index into the shown rows, or -1. */
  #selected = -1;
  #content = element("div", "rows");
  #root;
  #editor;
  #onSelect;

  /**
   * @param {HTMLElement} root
   * @param {Editor} editor
   * @param {() => void} onSelect called when the user selects a row
   */
  constructor(root, editor, onSelect) {
    this.#root = root;
    this.#editor = editor;
    this.#onSelect = onSelect;
    this.#content.role = "none";
    root.append(this.#content);
    const indexAt = (/** @type {MouseEvent} */ event) =>
      Math.floor((event.clientY - this.#content.getBoundingClientRect().top) / LINE_HEIGHT);
    this.#content.onmousedown = (event) => {
      const isOnArrow = event.target instanceof Element && event.target.matches(".arrow");
      if (isOnArrow) this.#toggle(this.#shown[indexAt(event)]);
      this.#select(indexAt(event));
      // The row is drawn anew, so the browser would not know where to put the focus.
      event.preventDefault();
      root.focus();
    };
    this.#content.onmousemove = (event) => editor.highlight(this.#shown[indexAt(event)]?.span);
    root.onmouseleave = () => {
      editor.highlight(root.matches(":focus") ? this.#shown[this.#selected]?.span : undefined);
    };
    root.onkeydown = (event) => this.#pressed(event);
    root.onscroll = () => this.#draw();
    new ResizeObserver(() => this.#draw()).observe(root);
  }

  /** @param {Row[]} rows */
  show(rows) {
    this.#rows = this.#shown = rows;
    this.#parents = new Set(rows.filter((row, index) => rows[index + 1]?.depth > row.depth));
    this.#folded.clear();
    this.#moveTo(-1);
  }

  /**
   * Selects the innermost row that holds `span`, without moving the caret.
   * @param {Span | undefined} span
   */
  follow(span) {
    const holds = (/** @type {Row} */ row) =>
      span && row.span.start <= span.start && span.end <= row.span.end;
    this.#moveTo(this.#shown.findLastIndex(holds));
  }

  /** @param {KeyboardEvent} event */
  #pressed(event) {
    const [at, row] = [this.#selected, this.#shown[this.#selected]];
    const page = Math.floor(this.#root.clientHeight / LINE_HEIGHT) - 1;
    const isOpen = this.#parents.has(row) && !this.#folded.has(row);
    const parent = () => this.#shown.findLastIndex((it, index) => index < at && it.depth < row.depth);
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      ArrowUp: () => this.#select(at - 1),
      ArrowDown: () => this.#select(at + 1),
      PageUp: () => this.#select(at - page),
      PageDown: () => this.#select(at + page),
      Home: () => this.#select(0),
      End: () => this.#select(Infinity),
      ArrowLeft: () => (isOpen ? this.#toggle(row) : this.#select(row?.depth ? parent() : at)),
      ArrowRight: () => (isOpen ? this.#select(at + 1) : this.#toggle(row)),
      Enter: () => this.#editor.input.focus(),
    };
    const action = event.altKey ? undefined : actions[event.key];
    if (action) event.preventDefault();
    action?.();
  }

  /** @param {Row} row */
  #toggle(row) {
    if (!this.#parents.has(row)) return;
    if (!this.#folded.delete(row)) this.#folded.add(row);
    let foldDepth = Infinity;
    this.#shown = this.#rows.filter((it) => {
      if (it.depth > foldDepth) return false;
      foldDepth = this.#folded.has(it) ? it.depth : Infinity;
      return true;
    });
    this.#draw();
  }

  /** @param {number} index */
  #select(index) {
    if (this.#shown.length === 0) return;
    this.#moveTo(Math.max(0, Math.min(index, this.#shown.length - 1)));
    this.#editor.reveal(this.#shown[this.#selected].span);
    this.#onSelect();
  }

  /** @param {number} index */
  #moveTo(index) {
    const [root, y] = [this.#root, index * LINE_HEIGHT];
    this.#selected = index;
    this.#content.style.height = `${this.#shown.length * LINE_HEIGHT}px`;
    const isInView = root.scrollTop <= y && y <= root.scrollTop + root.clientHeight - 1.5 * LINE_HEIGHT;
    if (index >= 0 && !isInView) root.scrollTop = y - root.clientHeight / 2;
    this.#draw();
    if (index >= 0) root.scrollLeft = this.#shown[index].depth * INDENT - root.clientWidth / 2;
  }

  #draw() {
    const root = this.#root;
    const first = Math.max(0, Math.floor(root.scrollTop / LINE_HEIGHT) - 4);
    const inView = this.#shown.slice(first, first + Math.ceil(root.clientHeight / LINE_HEIGHT) + 8);
    const items = inView.map((row, index) => {
      const guides = element("span", "guides");
      guides.style.width = `${row.depth * INDENT}px`;
      const item = element("div", "row", guides, element("span", "arrow"), ...row.cells());
      item.id = `${root.id}-${first + index}`;
      item.role = "treeitem";
      item.ariaLevel = String(row.depth + 1);
      item.ariaSelected = String(first + index === this.#selected);
      if (this.#parents.has(row)) item.ariaExpanded = String(!this.#folded.has(row));
      return item;
    });
    this.#content.style.height = `${this.#shown.length * LINE_HEIGHT}px`;
    this.#content.style.paddingTop = `${first * LINE_HEIGHT}px`;
    this.#content.replaceChildren(...items);
    root.setAttribute("aria-activedescendant", items[this.#selected - first]?.id ?? "");
  }
}
