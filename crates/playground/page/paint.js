// Draws the lines that are in view. Nothing here moves a character, since columns carry meaning.

/** @import { Analysis, Block, Span, TreeElement } from "./types.js" */
/** @import { Grid } from "./grid.js" */
import { element, fragment } from "./dom.js";
import { LINE_HEIGHT, search, widthOf } from "./grid.js";

/**
 * @typedef {object} Scene
 * @property {Grid} grid
 * @property {Analysis} analysis
 * @property {TreeElement[]} tokens
 * @property {Span} view the whole lines to draw
 * @property {number} width where the outermost block ends, in pixels
 * @property {number} caret
 * @property {[string, Span][]} marks spans to shade, each with its class
 */

/** As the `.depth-` classes in the style sheet. */
const BLOCK_COLORS = 4;
/** The room for a virtual token at the end of a line, in pixels. */
const CHIP_WIDTH = 15;

/**
 * @param {Scene} scene
 * @returns {Node[]} from the back to the front
 */
export function paint(scene) {
  const shapes = svg("svg", "shapes", {});
  shapes.append(fragment(boxes(scene)), fragment(marks(scene)), fragment(underlines(scene)));
  return [shapes, fragment(margins(scene)), coloredText(scene), fragment(virtualTokens(scene))];
}

/**
 * @param {Scene} scene
 * @returns {HTMLElement}
 */
export function lineNumbers({ grid, analysis, view, caret }) {
  const [first, last] = [grid.lineOf(view.start), grid.lineOf(view.end)];
  const numbers = [];
  for (let line = first; line <= last; line++) numbers.push(element("div", "", `${line + 1}`));
  numbers[grid.lineOf(caret) - first]?.classList.add("current");
  for (const { span, severity } of analysis.problems) {
    numbers[grid.lineOf(span.start) - first]?.classList.add(severity);
  }
  return placed(element("div", "", ...numbers), 0, first);
}

/** @param {Scene} scene */
function coloredText({ grid, tokens, view }) {
  const text = element("pre", "");
  let done = view.start;
  /** @type {(end: number, color: string) => void} */
  const write = (end, color) => {
    if (end <= done) return;
    // Dots between the words of a comment would only make it hard to read.
    const blanks = color === "comment" ? /(\t)/ : /( +|\t)/;
    const pieces = grid.text.slice(done, end).split(blanks);
    const shown = pieces.map((piece, index) => (index % 2 === 1 ? blank(piece) : piece));
    text.append(element("span", `is-${color}`, fragment(shown)));
    done = end;
  };
  for (const { span, token } of within(tokens, view)) {
    write(span.start, "plain");
    write(Math.min(span.end, view.end), token?.color ?? "plain");
  }
  write(view.end, "plain");
  return placed(text, 0, grid.lineOf(view.start));
}

/**
 * A tab or a run of spaces, made visible. A lone space is fainter, as most only part two words.
 * @param {string} text
 */
export function blank(text) {
  return element("span", { "\t": "tab", " ": "space single" }[text] ?? "space", text);
}

/**
 * Each run of virtual tokens goes in the white space after it, or above the line if there is none.
 * @param {Scene} scene
 */
function* virtualTokens({ grid, tokens, view, width }) {
  const virtual = within(tokens, view).filter((it) => it.token?.virtualText);
  for (const [offset, run] of Map.groupBy(virtual, (it) => it.span.start)) {
    const line = grid.lineOf(offset);
    const after = grid.text.slice(offset, grid.endOf(line));
    const spaces = after.search(/[^ ]/);
    let [place, x] = ["raised", grid.x(offset) + (Math.max(spaces, 0) * widthOf(" ")) / 2];
    // A textarea scrolls no further than its longest line, so there may be no room after that.
    const fits = grid.x(offset) + run.length * CHIP_WIDTH <= width;
    if (after.trim() === "") [place, x] = [fits ? "trailing" : "raised at-edge", grid.x(offset)];
    else if (spaces >= run.length) [place, x] = ["inline", grid.x(offset)];
    else if (offset === grid.starts[line]) place = "leading";
    const chips = run.map((it) => element("b", "", it.token?.virtualText ?? ""));
    yield placed(element("span", `virtual ${place}`, fragment(chips)), x, line);
  }
}

/** @param {Scene} scene */
function* boxes(scene) {
  const { analysis, view, caret } = scene;
  const active = analysis.blocks.findLast(({ span }) => span.start <= caret && caret <= span.end);
  for (const block of analysis.blocks.filter(({ span }) => touches(span, view))) {
    const box = svg("path", `block depth-${block.depth % BLOCK_COLORS}`, {
      d: roundedPath(corners(scene, block)),
    });
    box.classList.toggle("explicit", block.isExplicit);
    box.classList.toggle("active", block === active);
    yield box;
  }
}

/**
 * A block's outline, clockwise. It has a notch where other code shares its first or last line.
 * @param {Scene} scene
 * @param {Block} block
 */
function corners({ grid, tokens, width }, { span, depth }) {
  /** @type {(start: number, end: number) => Span[]} The written tokens that begin in a range. */
  const codeIn = (start, end) =>
    within(tokens, { start, end })
      .filter(({ token }) => !token?.isTrivia && !token?.virtualText)
      .map((it) => it.span)
      .filter((it) => start <= it.start && it.start < end);
  const [first, last] = [grid.lineOf(span.start), grid.lineOf(span.end)];

  // The left edge is at the leftmost token that begins a line.
  let [left, line] = [grid.x(span.start), first];
  for (const code of codeIn(span.start, span.end)) {
    if (code.start > grid.endOf(line)) left = Math.min(left, grid.x(code.start));
    if (code.end > grid.endOf(line)) line = grid.lineOf(code.end);
  }
  const isFollowed = codeIn(span.end, grid.endOf(last)).length > 0;

  // Inner boxes are a little smaller, so that edges which coincide can be told apart.
  const inset = Math.min(depth, 3) * 1.5 - 2;
  const right = width - Math.min(depth, 8) * 6;
  const [top, bottom] = [first * LINE_HEIGHT + inset, (last + 1) * LINE_HEIGHT - inset];
  const padding = depth === 0 ? 6 : 3;
  const start = grid.x(span.start) - padding;
  const end = isFollowed ? grid.x(span.end) + 1 : right;
  if (first === last) return [[start, top], [end, top], [end, bottom], [start, bottom]];
  const [underFirst, overLast] = [(first + 1) * LINE_HEIGHT, last * LINE_HEIGHT];
  left -= padding;
  return [
    [start, top],
    [right, top],
    ...(isFollowed ? [[right, overLast], [end, overLast]] : []),
    [end, bottom],
    [left, bottom],
    ...(left < start ? [[left, underFirst], [start, underFirst]] : []),
  ];
}

/** @param {number[][]} corners */
function roundedPath(corners) {
  /** @type {(from: number[], to: number[]) => number[]} */
  const towards = ([x, y], [toX, toY]) => {
    const share = Math.min(5 / Math.hypot(toX - x, toY - y), 0.5);
    return [x + (toX - x) * share, y + (toY - y) * share];
  };
  const curves = corners.map((corner, index) => {
    const [previous, next] = [corners.at(index - 1) ?? corner, corners[index + 1] ?? corners[0]];
    return `${towards(corner, previous)} Q ${corner} ${towards(corner, next)}`;
  });
  return `M ${curves.join(" L ")} Z`;
}

/** @param {Scene} scene */
function* margins({ grid, analysis, view }) {
  for (const literal of analysis.literals.filter(({ span }) => touches(span, view))) {
    const shown = literal.margins.filter((span) => touches(span, view));
    const widest = Math.max(...shown.map((span) => grid.x(span.end)));
    for (const span of shown) {
      const line = grid.lineOf(span.start);
      const band = placed(element("div", "margin"), 0, line);
      band.style.width = `${span.end === grid.endOf(line) ? widest : grid.x(span.end)}px`;
      yield band;
    }
  }
}

/** @param {Scene} scene */
function* marks(scene) {
  for (const [className, span] of scene.marks) {
    for (const { x, y, width } of strips(scene, span)) {
      const area = { x: x - 1, y: y + 2, width: width + 2, height: LINE_HEIGHT - 4, rx: 3 };
      yield svg("rect", className, area);
    }
  }
}

/** @param {Scene} scene */
function* underlines(scene) {
  for (const { span, severity } of scene.analysis.problems) {
    for (const { x, y, width } of strips(scene, span)) {
      const waves = " q 1.5 -3 3 0 t 3 0".repeat(Math.max(Math.round(width / 6), 2));
      yield svg("path", `underline ${severity}`, { d: `M ${x} ${y + LINE_HEIGHT - 3}${waves}` });
    }
  }
}

/**
 * The part of `span` on each line in view.
 * @param {Scene} scene
 * @param {Span} span
 */
function* strips({ grid, view }, span) {
  if (!touches(span, view)) return;
  const first = grid.lineOf(Math.max(span.start, view.start));
  const last = grid.lineOf(Math.min(Math.max(span.end - 1, span.start), view.end));
  for (let line = first; line <= last; line++) {
    const x = grid.x(Math.max(span.start, grid.starts[line]));
    yield { x, y: line * LINE_HEIGHT, width: grid.x(Math.min(span.end, grid.endOf(line))) - x };
  }
}

/**
 * @param {Span} a
 * @param {Span} b
 */
function touches(a, b) {
  return a.start <= b.end && b.start <= a.end;
}

/**
 * The tokens that touch `span`.
 * @param {TreeElement[]} tokens
 * @param {Span} span
 */
export function within(tokens, span) {
  const first = search(tokens, (it) => it.span.end >= span.start);
  return tokens.slice(first, search(tokens, (it) => it.span.start > span.end));
}

/**
 * @param {HTMLElement} shape
 * @param {number} x
 * @param {number} line
 */
function placed(shape, x, line) {
  shape.style.left = `${x}px`;
  shape.style.top = `${line * LINE_HEIGHT}px`;
  return shape;
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {Record<string, string | number>} attributes
 */
function svg(tag, className, attributes) {
  const shape = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries({ class: className, ...attributes })) {
    shape.setAttribute(name, String(value));
  }
  return shape;
}
