/** The buttons and keys of undo and redo. They work on the text, unless another history is lent. */

import { find } from "../dom.js";

/**
 * @typedef {object} History
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {() => void} undo
 * @property {() => void} redo
 * @property {{listen: (listener: () => void) => void}} changed A `Signal`
 */

export class Undoing {
  #undo = find("undo", HTMLButtonElement);
  #redo = find("redo", HTMLButtonElement);
  /** @type {History} */
  #history;
  /** @type {WeakSet<History>} */
  #heard = new WeakSet();
  #source;

  /** @param {import("./source.js").Source} source */
  constructor(source) {
    this.#source = source;
    this.#history = source;
    this.use(null);
    this.#undo.addEventListener("click", () => this.#step("undo"));
    this.#redo.addEventListener("click", () => this.#step("redo"));
    document.addEventListener("keydown", (event) => this.#obey(event, askedByKey(event)));
    // The browser's own menu, or a shake of a phone
    document.addEventListener("beforeinput", (event) => {
      if (event.inputType === "historyUndo") this.#obey(event, "undo");
      if (event.inputType === "historyRedo") this.#obey(event, "redo");
    });
  }

  /** @param {History | null} history Such as a sketch's, or null for the text's again */
  use(history) {
    this.#history = history ?? this.#source;
    if (!this.#heard.has(this.#history)) this.#history.changed.listen(() => this.#enable());
    this.#heard.add(this.#history);
    this.#enable();
  }

  /**
   * @param {Event} event
   * @param {"undo" | "redo" | null} way
   */
  #obey(event, way) {
    const target = event.target;
    // A field of a form has a history of its own, since it is not yet in the text.
    const isInForm = target instanceof HTMLInputElement && !target.closest("#parameters");
    if (!way || isInForm || document.querySelector("dialog:modal")) return;
    event.preventDefault();
    this.#step(way, target instanceof HTMLTextAreaElement ? this.#source : this.#history);
  }

  /**
   * @param {"undo" | "redo"} way
   * @param {History} history
   */
  async #step(way, history = this.#history) {
    await this.#source.settled();
    history[way]();
  }

  #enable() {
    this.#undo.disabled = !this.#history.canUndo;
    this.#redo.disabled = !this.#history.canRedo;
  }
}

/** @param {KeyboardEvent} event */
function askedByKey(event) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return null;
  const key = event.key.toLowerCase();
  if (key === "z") return event.shiftKey ? "redo" : "undo";
  return key === "y" ? "redo" : null;
}
