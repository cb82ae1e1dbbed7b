/** One number, with a field and a slider that both set it. */

import { html, setAttributes } from "../dom.js";
import { tidy } from "../numbers.js";
import { hasRoom } from "./range.js";

/** @typedef {import("./range.js").Range} Range */

/**
 * @callback Setter
 * @param {string} numeral
 * @param {import("../text/source.js").Run} run
 * @param {"typing" | "drag"} cause
 * @returns {void}
 */

let dialCount = 0; // ids must be unique in the page

export class Dial {
  field = html("input", { type: "number", step: "any", id: `dial-${dialCount++}` });
  slider = html("input", { type: "range" });
  unit = html("span", { class: "unit" });
  element = html("div", { class: "parameter" });

  #label = html("label", { for: this.field.id });
  /** @type {Range | null} */
  #range = null;
  /** @type {number | null} */
  #value = null;
  #run = {};
  #isDragged = false;
  #isBeingTyped = false;
  #rangeFor;
  #set;

  /**
   * @param {string} name
   * @param {(value: number) => Range} rangeFor
   * @param {Setter} set
   */
  constructor(name, rangeFor, set) {
    this.#rangeFor = rangeFor;
    this.#set = set;
    const { field, slider } = this;
    this.rename(name);
    this.element.append(this.#label, field, this.unit, slider);

    field.addEventListener("input", () => this.#typed());
    field.addEventListener("keydown", (event) => this.#key(event));
    // A press on the slider comes before the field's blur.
    field.addEventListener("blur", () => this.#isDragged || this.finish());
    slider.addEventListener("input", () => this.#slid());
    slider.addEventListener("blur", () => this.finish());
    slider.addEventListener("pointerdown", () => {
      this.#run = {};
      this.#isDragged = true;
    });
    for (const type of ["pointerup", "pointercancel"]) {
      // The last move of the slider may come after this event.
      slider.addEventListener(type, () => setTimeout(() => this.finish()));
    }
  }

  /** @param {string} name */
  rename(name) {
    this.#label.textContent = name;
    this.slider.ariaLabel = `Slider for ${name}`;
  }

  /**
   * Show what the text says, but disturb neither a drag nor a number half typed.
   * @param {number | null} value
   */
  show(value) {
    this.#value = value;
    if (this.#isDragged) return;
    if (!this.#isBeingTyped) this.field.value = String(value ?? "");
    if (value === null) return;
    const isMidway = this.#isBeingTyped && this.#range; // "0" on the way to "0.3"
    if (!isMidway && !(this.#range && hasRoom(this.#range, value))) {
      this.#range = this.#rangeFor(value);
      setAttributes(this.slider, this.#range);
    }
    this.slider.value = String(value);
  }

  /** End the step of undo, and show what the text says. */
  finish() {
    this.#run = {};
    this.#isDragged = false;
    this.#isBeingTyped = false;
    this.field.ariaInvalid = null;
    this.show(this.#value);
  }

  #typed() {
    this.#isBeingTyped = true;
    const isNumber = this.field.value !== "" && this.field.validity.valid;
    this.field.ariaInvalid = String(!isNumber);
    if (isNumber) this.#change(this.field.value, "typing");
  }

  #slid() {
    this.field.value = String(this.slider.valueAsNumber);
    this.#change(this.field.value, this.#isDragged ? "drag" : "typing");
  }

  /**
   * The arrows step as the slider does. The browser's own step of 1 suits few sections.
   * @param {KeyboardEvent} event
   */
  #key(event) {
    if (event.key === "Enter") this.finish();
    const way = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!way || !this.#range || this.#value === null || this.field.readOnly) return;
    event.preventDefault();
    this.field.value = String(tidy(this.#value + way * this.#range.step));
    this.#typed();
  }

  /**
   * @param {string} numeral
   * @param {"typing" | "drag"} cause
   */
  #change(numeral, cause) {
    this.#value = Number(numeral);
    this.#set(numeral, this.#run, cause);
  }
}
