/**
 * One of the file's parameters. The server says where its number stands in the text; that place
 * is then followed through each edit, so the dial works at once, however slow the solve.
 */

import { button } from "../dom.js";
import { sharedEnds } from "../text/difference.js";
import { Dial } from "./dial.js";
import { rangeFor } from "./range.js";

const NUMERAL = /[-+−]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?/y;

export class ParameterRow {
  /** @type {number | null} Where the number starts; null if there is none, or it is lost */
  #start = null;
  #line = 1;
  #formula = button("", () => this.#source.selectLine(this.#line), { class: "link" });
  #source;

  /**
   * @param {string} name
   * @param {import("../text/source.js").Source} source
   * @param {() => number} usual The size of the file's other numbers
   */
  constructor(name, source, usual) {
    this.#source = source;
    this.dial = new Dial(
      name,
      (value) => rangeFor(value, usual()),
      (numeral, run, cause) => this.#write(numeral, run, cause),
    );
    this.dial.element.append(this.#formula);
  }

  /** @param {import("../answers.js").Parameter} parameter As it stands in the present text */
  update({ value, line, typed, unit, span }) {
    this.#start = span?.[0] ?? null;
    this.#line = line;
    this.dial.unit.textContent = unit;
    this.dial.slider.hidden = !span;
    this.#formula.hidden = Boolean(span);
    this.#formula.textContent = `= ${typed}`;
    this.#formula.title = `Set by ${typed}, on line ${line}`;
    const [, comment = ""] = /\s#\s*(.*)/.exec(this.#source.value.split("\n")[line - 1]) ?? [];
    this.dial.element.title = comment;
    this.#read();
    if (!span) this.dial.show(value === null ? null : Number(value.toPrecision(6)));
  }

  /** @param {string} before The text before its last change */
  follow(before) {
    if (this.#start === null) return;
    const after = this.#source.value;
    const { head, tail } = sharedEnds(before, after);
    if (head < this.#start) {
      const isAhead = before.length - tail <= this.#start;
      this.#start = isAhead ? this.#start + after.length - before.length : null;
    }
    this.#read();
  }

  #read() {
    const numeral = this.#numeral();
    if (numeral) this.dial.show(Number(numeral.replace("−", "-")));
    else this.#start = null;
    this.dial.field.readOnly = !numeral;
    this.dial.slider.disabled = !numeral;
  }

  #numeral() {
    if (this.#start === null) return "";
    NUMERAL.lastIndex = this.#start;
    return NUMERAL.exec(this.#source.value)?.[0] ?? "";
  }

  /** @type {import("./dial.js").Setter} */
  #write(numeral, run, cause) {
    if (this.#start === null) return;
    const text = this.#source.value;
    const rest = text.slice(this.#start + this.#numeral().length);
    this.#source.replace(text.slice(0, this.#start) + numeral + rest, run, cause);
  }
}
