// Where each offset of a text is: its line, its column, and its distance from the left in pixels.

import { element } from "./dom.js";

/** As `--line` and `tab-size` in the style sheet. */
export const LINE_HEIGHT = 24;
const TAB_STOP = 8;

const graphemes = new Intl.Segmenter();

/** @type {Map<string, number>} */
const widths = new Map();
// Zooming fires this, and changes the widths.
addEventListener("resize", () => widths.clear());

/**
 * Even in a monospaced font, characters such as emoji have widths of their own.
 * @param {string} grapheme
 */
export function widthOf(grapheme) {
  let width = widths.get(grapheme);
  if (width === undefined) {
    const copies = 64;
    const probe = document.body.appendChild(element("pre", "probe", grapheme.repeat(copies)));
    width = probe.getBoundingClientRect().width / copies;
    probe.remove();
    widths.set(grapheme, width);
  }
  return width;
}

/**
 * The index of the first item that `isPast` holds for. It must hold for all later ones too.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => boolean} isPast
 */
export function search(items, isPast) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isPast(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Lines count from 0. A textarea's line ends are always LF. */
export class Grid {
  /** @type {Map<number, number[]>} For a line, the distance of each of its offsets. */
  #distances = new Map();

  /** @param {string} text */
  constructor(text) {
    this.text = text;
    this.starts = [0, ...Array.from(text.matchAll(/\n/g), (match) => match.index + 1)];
  }

  /** @param {number} offset */
  lineOf(offset) {
    return search(this.starts, (start) => start > offset) - 1;
  }

  /** @param {number} line */
  endOf(line) {
    return (this.starts[line + 1] ?? this.text.length + 1) - 1;
  }

  /** @param {number} line */
  textOf(line) {
    return this.text.slice(this.starts[line], this.endOf(line));
  }

  /**
   * `line:column`, both from 1.
   * @param {number} offset
   */
  position(offset) {
    const line = this.lineOf(offset);
    return `${line + 1}:${[...this.text.slice(this.starts[line], offset)].length + 1}`;
  }

  /** @param {number} offset */
  x(offset) {
    const line = this.lineOf(offset);
    const distances = this.#distances.get(line) ?? measure(this.textOf(line));
    this.#distances.set(line, distances);
    return distances[Math.min(offset - this.starts[line], distances.length - 1)];
  }
}

/** @param {string} line */
function measure(line) {
  const isAscii = /^[\t -~]*$/.test(line);
  const pieces = isAscii ? line : Array.from(graphemes.segment(line), (it) => it.segment);
  const space = widthOf(" ");
  const distances = [];
  let x = 0;
  for (const piece of pieces) {
    for (let unit = 0; unit < piece.length; unit++) distances.push(x);
    // As in CSS, a tab passes over a stop that is less than half a space away.
    const nextStop = Math.ceil((x + space / 2) / (space * TAB_STOP)) * space * TAB_STOP;
    x = piece === "\t" ? nextStop : x + widthOf(piece);
  }
  distances.push(x);
  return distances;
}
