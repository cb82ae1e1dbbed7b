/** Graph paper behind the net, with the file's coordinates along two sides. */

import { find, svg } from "../dom.js";
import { roundStep, tidy, withMinus } from "../numbers.js";

const LEAST_CELL = 12; // pixels
const LEAST_NUMBER_GAP = 60;

export class Grid {
  #group = find("grid", SVGGElement);
  #view;

  /** @param {import("./view.js").View} view */
  constructor(view) {
    this.#view = view;
    view.changed.listen(() => this.#draw());
    this.#draw();
  }

  /** The side of a cell, in the file's units: 1, 2 or 5 times a power of ten. Snap to it. */
  get step() {
    return roundStep(LEAST_CELL / this.#view.scale);
  }

  /**
   * The fine lines show only while there is no net, or while a tool asks for them.
   * @param {boolean} isWanted
   */
  show(isWanted) {
    this.#group.classList.toggle("wanted", isWanted);
  }

  #draw() {
    const view = this.#view;
    const [left, bottom, right, top] = view.box;
    const across = (/** @type {number} */ x) => Math.round(view.toScreen([x, 0])[0]) + 0.5;
    const down = (/** @type {number} */ y) => Math.round(view.toScreen([0, y])[1]) + 0.5;
    const lines = (/** @type {number} */ step) =>
      [
        ...multiples(step, left, right).map((x) => `M${across(x)} 0V${view.height}`),
        ...multiples(step, bottom, top).map((y) => `M0 ${down(y)}H${view.width}`),
      ].join("");

    const longest = Math.max(...[left, right].map((x) => Math.round(x).toString().length));
    const bold = this.#boldStep(LEAST_NUMBER_GAP + 5 * longest);
    const xNumbers = multiples(bold, left + 30 / view.scale, right).map((x) =>
      number(x, { x: across(x), y: view.height - 4, "text-anchor": "middle" }),
    );
    const yNumbers = multiples(bold, bottom + 20 / view.scale, top).map((y) =>
      number(y, { x: 4, y: down(y) + 3 }),
    );
    this.#group.replaceChildren(
      svg("path", { class: "fine", d: lines(this.step) }),
      svg("path", { class: "bold", d: lines(bold) }),
      ...xNumbers,
      ...yNumbers,
    );
  }

  /**
   * A round number of cells that is at least so many pixels.
   * @param {number} gap
   */
  #boldStep(gap) {
    const step = roundStep(gap / this.#view.scale);
    const cells = step / this.step;
    return Math.abs(cells - Math.round(cells)) < 0.01 ? step : 2 * step;
  }
}

/**
 * @param {number} step
 * @param {number} low
 * @param {number} high
 */
function multiples(step, low, high) {
  const first = Math.ceil(low / step);
  const length = Math.floor(high / step) - first + 1;
  return Array.from({ length }, (_, n) => tidy((first + n) * step));
}

/**
 * @param {number} value
 * @param {import("../dom.js").Attributes} place
 */
function number(value, place) {
  return svg("text", place, withMinus(String(value)));
}
