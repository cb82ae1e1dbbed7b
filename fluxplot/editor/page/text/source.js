/** The text of the geometry file, which is the one source of truth, and its history. */

import { Signal } from "../signal.js";

const MOST_STEPS = 500;

/**
 * Changes that follow one another with the same run are one step of undo. Any object will do:
 * make a new `{}` when a drag starts.
 * @typedef {object} Run
 */

/**
 * @typedef {object} Change
 * @property {"typing" | "edit" | "drag" | "history" | "opening"} cause
 * @property {string} before The text as it was
 */

/** @typedef {(text: string) => Promise<string>} Rewrite */

export class Source {
  /** @type {Signal<Change>} */
  changed = new Signal();
  /** @type {Signal<{start: number, end: number, focus: boolean}>} */
  selected = new Signal();

  #value = "";
  /** @type {string[]} */
  #past = [];
  /** @type {string[]} */
  #future = [];
  /** @type {Run | undefined} */
  #run;
  /** @type {Promise<unknown>} */
  #rewrites = Promise.resolve();
  /** @type {WeakMap<Run, Rewrite>} */
  #newestOfRun = new WeakMap();

  get value() {
    return this.#value;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /**
   * Start afresh, with nothing to undo.
   * @param {string} text
   */
  open(text) {
    this.#past = [];
    this.#future = [];
    this.#run = undefined;
    this.#set(text, "opening");
  }

  /**
   * Replace the whole text, as one step of undo or as a part of a run.
   * @param {string} text
   * @param {Run} [run]
   * @param {Change["cause"]} [cause] While it is "drag", the net follows as fast as it can
   */
  replace(text, run, cause = run ? "drag" : "edit") {
    if (withPlainLineEnds(text) === this.#value) return;
    if (!run || run !== this.#run) this.#past = [...this.#past.slice(-MOST_STEPS), this.#value];
    this.#future = [];
    this.#run = run;
    this.#set(text, cause);
  }

  /**
   * Replace the text by what the server makes of it. Rewrites take turns, each on the text as it
   * then is, so none undoes another or what was typed meanwhile. Of those that wait in one run,
   * only the newest is made.
   * @param {Rewrite} rewrite
   * @param {Run} [run]
   * @param {Change["cause"]} [cause]
   * @returns {Promise<void>} Rejects if the rewrite does
   */
  rewrite(rewrite, run, cause) {
    if (run) this.#newestOfRun.set(run, rewrite);
    const done = this.#rewrites.then(async () => {
      while (!run || this.#newestOfRun.get(run) === rewrite) {
        const before = this.#value;
        const after = await rewrite(before);
        if (before === this.#value) return this.replace(after, run, cause);
      }
    });
    this.#rewrites = done.catch(() => {});
    return done;
  }

  /** Wait for the rewrites that have been asked for. */
  async settled() {
    await this.#rewrites;
  }

  undo() {
    this.#step(this.#past, this.#future);
  }

  redo() {
    this.#step(this.#future, this.#past);
  }

  /**
   * Select a range, and scroll to it. Offsets count UTF-16 units, as JavaScript's strings do.
   * @param {number} start
   * @param {number} end
   * @param {boolean} [focus] Whether to move the keyboard there too
   */
  select(start, end, focus = true) {
    this.selected.send({ start, end, focus });
  }

  /**
   * @param {number} line Counted from 1
   * @param {boolean} [focus]
   */
  selectLine(line, focus = true) {
    const lines = this.#value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    const text = lines[line - 1] ?? "";
    const indent = text.length - text.trimStart().length;
    this.select(start + indent, start + text.length, focus);
  }

  /**
   * @param {string[]} from
   * @param {string[]} to
   */
  #step(from, to) {
    const text = from.pop();
    if (text === undefined) return;
    to.push(this.#value);
    this.#run = undefined;
    this.#set(text, "history");
  }

  /**
   * @param {string} text
   * @param {Change["cause"]} cause
   */
  #set(text, cause) {
    const before = this.#value;
    this.#value = withPlainLineEnds(text);
    this.changed.send({ cause, before });
  }
}

/**
 * The text as a textarea would hold it.
 * @param {string} text
 */
export function withPlainLineEnds(text) {
  return text.replace(/\r\n?/g, "\n");
}
