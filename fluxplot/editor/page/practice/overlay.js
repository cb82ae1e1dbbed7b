/** The sketch over the picture, with the cells and points that the last check found fault with. */

import { svg } from "../dom.js";
import { PIXELS_PER_POINT } from "../picture/marks.js";
import { KINDS, NO_LINES } from "./sketch.js";

/** @typedef {import("./practice.js").Fault} Fault */

const COLORS = { equipotentials: "#b5500c", flow_lines: "#1f3550" };
const WIDTH = 2; // of a stroke, in pixels
const BADGE = 10; // the radius of a fault's number, in pixels
const BESIDE = [17, -17]; // from a ring to its number

/**
 * @param {import("../wording.js").Wording} wording
 * @returns {import("../picture/marks.js").KeyEntry[]}
 */
export function strokeKey(wording) {
  return KINDS.map((kind) => {
    const pen = { color: COLORS[kind], width: WIDTH / PIXELS_PER_POINT, dashes: [], depth: 0 };
    const text = wording.say(`${kind}_drawn`);
    return { text, sample: [{ type: "stroke", lines: [[-11, 0, 11, 0]], ...pen }] };
  });
}

export class Overlay {
  #lines = NO_LINES;
  /** @type {Fault[]} */
  #faults = [];
  /** @type {Fault | null} */
  #picked = null;
  #cells = svg("g", { class: "faulty" });
  #strokes = svg("g");
  #wet = svg("g");
  #numbers = svg("g", { class: "faulty" });
  #view;

  /** @param {import("../picture/view.js").View} view */
  constructor(view) {
    this.#view = view;
    const group = view.addOverlay();
    group.id = "sketch";
    group.append(hatch(), this.#cells, this.#strokes, this.#wet, this.#numbers);
    view.changed.listen(() => this.#draw());
  }

  /**
   * @param {import("./sketch.js").Lines} lines
   * @param {Fault[]} faults
   */
  show(lines, faults) {
    this.#lines = lines;
    this.#faults = faults;
    this.#draw();
  }

  /**
   * The stroke that is still being drawn.
   * @param {import("./sketch.js").Kind} kind
   * @param {number[][]} points
   */
  showWet(kind, points) {
    this.#wet.replaceChildren(points.length ? this.#stroke(kind, points) : "");
  }

  /** @param {Fault | null} fault The one to stand out from the rest */
  pick(fault) {
    this.#picked = fault;
    this.#draw();
  }

  #draw() {
    const strokes = KINDS.flatMap((kind) =>
      this.#lines[kind].map(({ points }) => this.#stroke(kind, points)),
    );
    this.#strokes.replaceChildren(...strokes);
    this.#cells.replaceChildren(...this.#faults.map((fault) => this.#tint(fault)));
    this.#numbers.replaceChildren(...this.#badges());
  }

  /**
   * @param {import("./sketch.js").Kind} kind
   * @param {number[][]} points
   */
  #stroke(kind, points) {
    const pen = { stroke: COLORS[kind], "stroke-width": WIDTH };
    return svg("path", { class: kind, d: this.#path(points), ...pen });
  }

  /** @param {Fault} fault */
  #tint(fault) {
    const rings = fault.cells.flat().map((ring) => `${this.#path(ring)}Z`);
    const tint = svg("path", { class: fault.kind, d: rings.join("") });
    tint.classList.toggle("aside", this.#isAside(fault));
    return tint;
  }

  /** A number stands in its worst cell, or beside a ring round the point that is at fault. */
  #badges() {
    /** @type {number[][]} */
    const taken = [];
    return this.#faults.map((fault, n) => {
      const [x, y] = this.#view.toScreen(fault.at);
      const [dx, dy] = fault.cells.length ? [0, 0] : BESIDE;
      const place = [x + dx, y + dy];
      const isTaken = () => taken.some(([a, b]) => Math.hypot(a - place[0], b - place[1]) < 2 * BADGE);
      while (isTaken()) place[0] += BADGE / 2;
      taken.push(place);

      const [cx, cy] = place;
      const badge = svg("g", { class: "badge", role: "img", "aria-label": `Fault ${n + 1}` });
      badge.classList.toggle("aside", this.#isAside(fault));
      if (!fault.cells.length) badge.append(svg("circle", { class: "ring", cx: x, cy: y, r: 9 }));
      badge.append(svg("circle", { cx, cy, r: BADGE }), svg("text", { x: cx, y: cy }, `${n + 1}`));
      return badge;
    });
  }

  /** @param {Fault} fault */
  #isAside(fault) {
    return this.#picked !== null && this.#faults.includes(this.#picked) && fault !== this.#picked;
  }

  /** @param {number[][]} points */
  #path(points) {
    const onScreen = points.map((point) => this.#view.toScreen(point));
    return onScreen.map(([x, y], n) => `${n ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");
  }
}

/** The fill of cells whose corners are not right angles. */
function hatch() {
  const tile = { patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)", width: 8, height: 8 };
  return svg("pattern", { id: "slanted", ...tile }, svg("path", { d: "M4 0V8" }));
}
