/** The student's strokes, with their history. Each section's are kept in the browser's storage. */

import { notify } from "../notices.js";
import { Signal } from "../signal.js";

/** @typedef {"equipotentials" | "flow_lines"} Kind */
/** @typedef {{points: number[][]}} Stroke In the file's coordinates */
/** @typedef {Record<Kind, Stroke[]> & {strips_per_lane?: number}} Lines As `fluxplot grade` reads */

/** @type {Kind[]} */
export const KINDS = ["equipotentials", "flow_lines"];
/** @type {Lines} */
export const NO_LINES = { equipotentials: [], flow_lines: [] };

export class Sketch {
  changed = new Signal();
  /** It is replaced whole by each change, so an earlier value can be compared with `===`. */
  lines = NO_LINES;

  /** @type {Lines[]} */
  #past = [];
  /** @type {Lines[]} */
  #future = [];
  #key = "";

  constructor() {
    // Or two tabs on one section would overwrite each other's strokes.
    window.addEventListener("storage", ({ key }) => {
      if (key !== this.#key) return;
      this.#past.push(this.lines);
      this.lines = kept(this.#key);
      this.changed.send();
    });
  }

  get isEmpty() {
    return KINDS.every((kind) => !this.lines[kind].length);
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /**
   * Take up the sketch that was last drawn on a section.
   * @param {string} section
   * @returns {boolean} Whether that is another section than before
   */
  turnTo(section) {
    const key = `fluxplot sketch of ${section}`;
    if (key === this.#key) return false;
    this.#key = key;
    this.#past = [];
    this.#future = [];
    this.lines = kept(key);
    this.changed.send();
    return true;
  }

  /**
   * @param {Lines} lines
   * @param {boolean} [isSameStep] Whether one undo takes back this change and the last together
   */
  replace(lines, isSameStep = false) {
    if (!isSameStep) this.#past.push(this.lines);
    this.#future = [];
    this.#become(lines);
  }

  undo() {
    this.#step(this.#past, this.#future);
  }

  redo() {
    this.#step(this.#future, this.#past);
  }

  /**
   * @param {Lines[]} from
   * @param {Lines[]} to
   */
  #step(from, to) {
    const lines = from.pop();
    if (!lines) return;
    to.push(this.lines);
    this.#become(lines);
  }

  /** @param {Lines} lines */
  #become(lines) {
    this.lines = lines;
    try {
      if (this.isEmpty) localStorage.removeItem(this.#key);
      else localStorage.setItem(this.#key, JSON.stringify(lines));
    } catch {
      notify("sketch", "The browser will not keep this sketch. Download it before you reload.");
    }
    this.changed.send();
  }
}

/**
 * @param {string} key
 * @returns {Lines}
 */
function kept(key) {
  try {
    const lines = JSON.parse(localStorage.getItem(key) ?? "");
    return KINDS.every((kind) => Array.isArray(lines[kind])) ? lines : NO_LINES;
  } catch {
    return NO_LINES;
  }
}
