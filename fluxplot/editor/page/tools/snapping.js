/** Where a point goes: onto a corner or a centre, in line with one, or else onto the grid. */

import { roundStep, tidy, withMinus } from "../numbers.js";
import { distance, pointHandles } from "./picking.js";

/** @typedef {import("./parts.js").Point} Point */

const IN_LINE = 4; // pixels
const MOST_TO_ALIGN = 200; // with more corners, some are in line with any place

export class Snap {
  #targets;
  #pointer;
  #pixel;
  #step;

  /**
   * @param {import("../shell.js").Shell} shell
   * @param {import("./parts.js").Part[]} parts Those to snap to
   * @param {import("../picture/toolbar.js").Pointer} pointer With Alt, nothing snaps
   */
  constructor({ view, grid }, parts, pointer) {
    const isFree = pointer.event.altKey;
    this.#pointer = pointer;
    this.#pixel = 1 / view.scale;
    this.#step = isFree ? roundStep(this.#pixel / 2) : grid.step;
    this.#targets = isFree ? [] : parts.flatMap(targetsOf);
  }

  /**
   * @param {Point} at
   * @param {Point} [origin] A point of the grid
   * @returns {Point}
   */
  point(at, origin = [0, 0]) {
    const away = (/** @type {Point} */ target) => distance(target, at);
    const near = this.#targets.filter((target) => away(target) < this.#pointer.reach * this.#pixel);
    const [corner] = near.sort((a, b) => away(a) - away(b));
    return corner ?? [this.#coordinate(at, origin, 0), this.#coordinate(at, origin, 1)];
  }

  /**
   * A length of one cell or more.
   * @param {number} length
   */
  radius(length) {
    return tidy(Math.max(Math.round(length / this.#step), 1) * this.#step);
  }

  /**
   * @param {Point} at
   * @param {Point} origin
   * @param {number} axis
   */
  #coordinate(at, origin, axis) {
    const away = (/** @type {number} */ value) => Math.abs(value - at[axis]);
    const targets = this.#targets.length > MOST_TO_ALIGN ? [] : this.#targets;
    const near = targets.map((point) => point[axis]).filter((v) => away(v) < IN_LINE * this.#pixel);
    const cells = Math.round((at[axis] - origin[axis]) / this.#step);
    return near.sort((a, b) => away(a) - away(b))[0] ?? tidy(origin[axis] + cells * this.#step);
  }
}

/** @param {import("./parts.js").Part} part */
function targetsOf(part) {
  if (part.drawn) return part.edges.map(({ points }) => points[0]);
  return pointHandles(part).filter(({ center }) => !center).map(({ at }) => at);
}

/**
 * A length as it is shown beside the pointer.
 * @param {number} value
 */
export function shown(value) {
  return withMinus(String(Number(Number(value.toFixed(12)).toPrecision(6))));
}
