/** Turn the marks of `plot.drawing().to_dict()` into SVG. docs/library.md gives their format. */

import { svg } from "../dom.js";
import { withinReach } from "./clipping.js";

export const PIXELS_PER_POINT = 4 / 3;

/**
 * @typedef {{color: string, width: number, spacing: number}} Ruling
 * @typedef {Ruling & {angles?: number[], radius?: number}} Hatch
 * @typedef {{color: string, depth: number, lines: number[][], anchor?: number[]}} Shape
 * @typedef {Shape & {type: "stroke", width: number, dashes: number[]}} Stroke
 * @typedef {Shape & {type: "fill", opacity: number, hatch: Hatch | null}} Fill
 * @typedef {object} Label
 * @property {"text"} type
 * @property {string} text
 * @property {string} color
 * @property {number} depth
 * @property {number} size
 * @property {boolean} bold
 * @property {number[]} anchor
 * @property {number} baseline
 * @property {number} angle
 * @property {"left" | "center"} align
 * @typedef {Stroke | Fill | Label} Mark
 * @typedef {{text: string, sample: Mark[]}} KeyEntry
 * @typedef {object} Drawing
 * @property {string} title
 * @property {import("./view.js").Box} window
 * @property {number} scale
 * @property {Mark[]} marks
 * @property {KeyEntry[][]} key
 * @property {{label: string, text: string, bold: boolean}[]} caption
 * @typedef {(point: number[]) => number[]} Projection
 */

let hatchCount = 0; // ids must be unique in the page

/**
 * @param {Mark[]} marks
 * @param {Projection} toScreen From the marks' coordinates to pixels
 */
export function drawMarks(marks, toScreen) {
  const group = svg("g", { class: "marks" });
  for (const mark of marks) {
    if (mark.type === "text") group.append(label(mark, toScreen));
    else if (mark.type === "stroke") group.append(stroke(mark, toScreen));
    else group.append(...fill(mark, toScreen));
  }
  return group;
}

/**
 * The projection of offsets in points, about a place on the screen.
 * @param {number[]} origin
 * @returns {Projection}
 */
export function pointsAbout([left, top]) {
  return ([x, y]) => [left + pixels(x), top - pixels(y)];
}

/**
 * @param {Stroke} mark
 * @param {Projection} toScreen
 */
function stroke(mark, toScreen) {
  const lines = onScreen(mark, toScreen);
  return svg("path", {
    d: pathData(mark.dashes.length ? lines.flatMap(withinReach) : lines),
    fill: "none",
    stroke: mark.color,
    "stroke-width": pixels(mark.width),
    "stroke-linejoin": "round",
    "stroke-linecap": mark.dashes.length ? "butt" : "round",
    "stroke-dasharray": mark.dashes.map(pixels).join(" ") || "none",
  });
}

/**
 * @param {Fill} mark
 * @param {Projection} toScreen
 */
function fill(mark, toScreen) {
  const d = pathData(onScreen(mark, toScreen));
  const area = svg("path", { d, fill: mark.color, "fill-opacity": mark.opacity });
  if (!mark.hatch) return [area];
  const pattern = hatchPattern(mark.hatch);
  return [area, pattern, svg("path", { d, fill: `url(#${pattern.id})` })];
}

/**
 * One tile of a hatch. Lines that cross do so at right angles, so one turned tile serves both.
 * @param {Hatch} hatch
 */
function hatchPattern({ color, width, spacing, angles = [0], radius }) {
  const side = pixels(spacing);
  const half = side / 2;
  const pattern = svg("pattern", {
    id: `hatch-${hatchCount++}`,
    patternUnits: "userSpaceOnUse",
    patternTransform: `rotate(${-angles[0]})`,
    width: side,
    height: 2 * side,
    fill: "none",
    stroke: color,
    "stroke-width": pixels(width),
  });
  if (radius) {
    // Every other row is shifted by half, so its dot straddles the tile's sides.
    const r = pixels(radius);
    pattern.append(svg("circle", { cx: half, cy: half, r }));
    for (const cx of [0, side]) pattern.append(svg("circle", { cx, cy: side + half, r }));
  } else {
    const across = angles.length > 1 ? `M${half} 0V${2 * side}` : "";
    pattern.append(svg("path", { d: `M0 ${half}H${side}M0 ${side + half}H${side}${across}` }));
  }
  return pattern;
}

/**
 * @param {Label} mark
 * @param {Projection} toScreen
 */
function label(mark, toScreen) {
  const [x, y] = toScreen(mark.anchor);
  const attributes = {
    transform: `translate(${x.toFixed(2)} ${y.toFixed(2)}) rotate(${-mark.angle})`,
    y: pixels(mark.baseline),
    fill: mark.color,
    "font-size": pixels(mark.size),
    "font-weight": mark.bold ? "bold" : "normal",
    "text-anchor": mark.align === "center" ? "middle" : "start",
  };
  return svg("text", attributes, mark.text);
}

/**
 * @param {Shape} mark
 * @param {Projection} toScreen
 */
function onScreen({ lines, anchor }, toScreen) {
  const project = anchor ? pointsAbout(toScreen(anchor)) : toScreen;
  return lines.map((flat) =>
    Array.from({ length: flat.length / 2 }, (_, n) => project([flat[2 * n], flat[2 * n + 1]])),
  );
}

/** @param {number[][][]} lines */
function pathData(lines) {
  const pair = (/** @type {number[]} */ [x, y]) => `${x.toFixed(2)} ${y.toFixed(2)}`;
  return lines.map((line) => `M${line.map(pair).join("L")}`).join("");
}

/** @param {number} points */
function pixels(points) {
  return points * PIXELS_PER_POINT;
}
