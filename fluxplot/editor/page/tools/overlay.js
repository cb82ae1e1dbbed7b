/** The marks that the tools draw over the net. */

import { svg } from "../dom.js";
import { withinReach } from "../picture/clipping.js";
import { onScreen } from "./picking.js";

/** @typedef {import("./parts.js").Point} Point */
/** @typedef {import("../picture/view.js").View} View */

const MOST_HANDLES = 300; // in sight; more would only hide the line, so they wait for a zoom

/**
 * @param {View} view
 * @param {Point[][]} lines In the file's coordinates
 * @param {string} kind Its class
 */
export function linesMark(view, lines, kind) {
  const pieces = lines.flatMap((line) => withinReach(onScreen(view, line)));
  return svg("path", { class: kind, d: pieces.map((piece) => `M${piece.join("L")}`).join("") });
}

/**
 * @param {View} view
 * @param {import("./parts.js").Part} part
 * @param {string} kind
 */
export function outlineMark(view, part, kind) {
  const edges = part.edges.filter(({ endless }) => !endless);
  return linesMark(view, edges.map(({ points }) => points), kind);
}

/**
 * @param {View} view
 * @param {import("./parts.js").Handle[]} handles
 */
export function handleMarks(view, handles) {
  const [left, bottom, right, top] = view.box;
  const inSight = handles.filter(
    ({ at: [x, y] }) => left <= x && x <= right && bottom <= y && y <= top,
  );
  if (inSight.length > MOST_HANDLES) return [];
  return inSight.map(({ name, at, fixed }) => {
    const mark = dotMark(view, at, `handle ${name === "whole" ? "whole" : ""}`);
    mark.classList.toggle("fixed", Boolean(fixed));
    mark.dataset.handle = name;
    return mark;
  });
}

/**
 * @param {View} view
 * @param {Point} at
 * @param {string} kind
 */
export function dotMark(view, at, kind) {
  const [cx, cy] = view.toScreen(at);
  return svg("circle", { class: kind, cx, cy, r: 5 });
}

/**
 * Words above a point, clear of a finger, and within the picture.
 * @param {View} view
 * @param {Point} at
 * @param {string} words
 */
export function sizeMark(view, at, words) {
  const [x, y] = view.toScreen(at);
  const halfWidth = 4 * words.length;
  const place = {
    x: Math.min(Math.max(x, halfWidth), view.width - halfWidth),
    y: y < 70 ? y + 36 : y - 24,
  };
  return svg("text", { class: "size", ...place }, words);
}
