/** The shapes that can be drawn. */

import { distance } from "./picking.js";
import { shown } from "./snapping.js";

/** @typedef {import("./parts.js").Point} Point */

/**
 * @typedef {object} Form
 * @property {string} name
 * @property {string} icon
 * @property {string} how What to do to draw one
 * @property {boolean} isOpenEnded Whether it takes any number of points, and not two
 * @property {(snap: import("./snapping.js").Snap, at: Point, first: Point) => Point} next
 * @property {(points: Point[]) => Point[]} line Its outline so far
 * @property {(points: Point[]) => string} size
 */

/** @type {Form} */
export const RECTANGLE = {
  name: "Rectangle",
  icon: "M4 6h16v12H4z",
  how: "drag from one corner to the opposite one",
  isOpenEnded: false,
  next: (snap, at) => snap.point(at),
  line: ([a, b]) => [a, [b[0], a[1]], b, [a[0], b[1]], a],
  size: ([a, b]) => `${shown(Math.abs(b[0] - a[0]))} × ${shown(Math.abs(b[1] - a[1]))}`,
};

/** @type {Form} */
export const CIRCLE = {
  name: "Circle",
  icon: "M4 12a8 8 0 1 0 16 0a8 8 0 1 0-16 0",
  how: "drag from the centre outwards",
  isOpenEnded: false,
  next: (snap, at, center) => [center[0] + snap.radius(distance(center, at)), center[1]],
  line: ([[x, y], [rim]]) =>
    Array.from({ length: 121 }, (_, n) => {
      const angle = (n * Math.PI) / 60;
      return [x + (rim - x) * Math.cos(angle), y + (rim - x) * Math.sin(angle)];
    }),
  size: ([center, rim]) => `diameter ${shown(2 * distance(center, rim))}`,
};

/** @type {Form} */
export const POLYGON = {
  name: "Polygon",
  icon: "M4 18 7 5l13 3-4 5 3 6z",
  how: "click each corner, then the first again",
  isOpenEnded: true,
  next: (snap, at) => snap.point(at),
  line: (points) => points,
  size: (points) => shown(distance(points[points.length - 2], points[points.length - 1])),
};
