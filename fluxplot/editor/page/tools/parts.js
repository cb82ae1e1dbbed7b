/** The parts of the text that can be picked, kept up with the text. */

import { Signal } from "../signal.js";

/** @typedef {import("../picture/view.js").Point} Point */
/** @typedef {{message: string, parameters: string[], span: [number, number]}} Hold */
/** @typedef {{name: string, at: Point, center?: Point, hold?: Hold, fixed?: boolean}} Handle */
/** @typedef {{points: Point[], endless?: boolean, handle?: string}} Edge */

/**
 * As the route `parts` gives it.
 * @typedef {object} Part
 * @property {string} name
 * @property {"outline" | "hole" | "region" | "patch" | "slit" | "probe"} role
 * @property {boolean} drawn
 * @property {[number, number]} span
 * @property {Edge[]} edges
 * @property {Handle[]} handles
 */

export class Parts {
  changed = new Signal();
  /** @type {string | null} The name of the selected part */
  selected = null;
  hasDrawing = false;

  /** @type {Part[]} */
  #typed = [];
  /** @type {Part[]} */
  #drawn = [];
  /** @type {Promise<void> | null} */
  #asking = null;
  #listed = ""; // the text and unit that the typed parts are of
  #shell;

  /** @param {import("../shell.js").Shell} shell */
  constructor(shell) {
    this.#shell = shell;
    shell.text.changed.listen(({ cause }) => {
      this.#listed = "";
      if (cause === "opening") [this.#typed, this.#drawn, this.selected] = [[], [], null];
      if (cause !== "drag") this.refresh();
    });
    // A slider's drag ends without a word, and a drawing's unit comes with the answer.
    shell.answers.arrived.listen(async () => {
      await this.refresh();
      if (this.hasDrawing) this.#askForDrawn();
    });
  }

  get all() {
    return this.hasDrawing ? [...this.#drawn, ...this.#typed] : this.#typed;
  }

  get hasOutline() {
    return this.hasDrawing || this.#typed.some((part) => part.role === "outline");
  }

  /** @param {string | null} name */
  named(name) {
    return this.all.find((part) => part.name === name);
  }

  /** @param {Part} moved A part as a drag has left it */
  update(moved) {
    this.#typed = this.#typed.map((part) => (part.name === moved.name ? moved : part));
    this.changed.send();
  }

  /**
   * A route's answer for a text.
   * @param {string} route
   * @param {object} [fields]
   */
  call(route, fields = {}, text = this.#shell.text.value) {
    return this.#shell.api.call(route, { text, units: this.#units, ...fields });
  }

  /**
   * Have the server change the text, as one step of undo.
   * @param {string} route
   * @param {object} fields
   * @returns {Promise<any>} Its answer
   */
  async edit(route, fields) {
    let answer;
    await this.#shell.text.rewrite(async (text) => {
      answer = await this.call(route, fields, text);
      return answer.text;
    });
    return answer;
  }

  /** Catch up with the text, by one request at a time. */
  refresh() {
    return (this.#asking ??= this.#ask().finally(() => (this.#asking = null)));
  }

  async #ask() {
    const subject = () => `${this.#units} ${this.#shell.text.value}`;
    while (this.#listed !== subject()) {
      const asked = subject();
      const answer = await this.call("parts").catch(() => null); // the solve tells of any fault
      if (asked !== subject()) continue;
      this.#typed = answer?.parts ?? [];
      this.hasDrawing = answer?.has_drawing ?? false;
      this.#listed = answer ? asked : "";
      return this.changed.send();
    }
  }

  get #units() {
    const { answers } = this.#shell;
    return answers.latest?.units || answers.units || null;
  }

  async #askForDrawn() {
    const answer = await this.call("parts-drawn").catch(() => ({ parts: [] }));
    this.#drawn = answer.parts ?? this.#drawn; // unless a newer request has replaced it
    this.changed.send();
  }
}
