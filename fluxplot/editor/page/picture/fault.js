/** An error's place in the picture. */

import { svg } from "../dom.js";
import { drawMarks } from "./marks.js";

/** @typedef {import("./view.js").Box} Box */

const SURFACE_DEPTH = 5;
const FARTHEST = 4; // sizes of the section: to show a place beyond that would leave it a speck

/**
 * A ring at the place; and over a greyed net, the surfaces as the text now has them.
 * @param {import("../answers.js").Answers} answers
 * @param {import("./marks.js").Projection} toScreen
 */
export function drawFault({ latest, good }, toScreen) {
  const drawn = [];
  if (good && latest?.shapes) {
    const surfaces = latest.shapes.marks.filter((mark) => mark.depth === SURFACE_DEPTH);
    drawn.push(drawMarks(surfaces, toScreen));
  }
  if (latest?.error?.point) {
    const [cx, cy] = toScreen(latest.error.point);
    const attributes = { class: "fault-place", role: "img", "aria-label": "The error's place" };
    const circles = [13, 1.5].map((r) => svg("circle", { cx, cy, r }));
    drawn.push(svg("g", attributes, ...circles));
  }
  return drawn;
}

/**
 * The box, grown to take in a place that is not too far off.
 * @param {Box} box
 * @param {number[] | null | undefined} place
 * @returns {Box}
 */
export function withPlace(box, place) {
  if (!place) return box;
  const [left, bottom, right, top] = box;
  const [x, y] = place;
  const distance = Math.max(left - x, x - right, bottom - y, y - top);
  if (distance > FARTHEST * Math.max(right - left, top - bottom)) return box;
  return [Math.min(left, x), Math.min(bottom, y), Math.max(right, x), Math.max(top, y)];
}
