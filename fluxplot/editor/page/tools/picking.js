/** What lies under the pointer. */

/** @typedef {import("./parts.js").Point} Point */
/** @typedef {import("./parts.js").Part} Part */
/** @typedef {import("./parts.js").Handle} Handle */
/** @typedef {import("../picture/view.js").View} View */

/**
 * A part, and the handle or the edge of it that is near. With neither, the pointer is inside it.
 * @typedef {{part: Part, handle?: Handle, edge?: number}} Pick
 */

const FAR = 1e59; // the server's infinity lies beyond
const SIDES = ["left", "right", "top", "bottom"];
// Of edges that coincide, the first of these is meant.
const PRECEDENCE = ["patch", "slit", "hole", "outline", "region"];

/**
 * A line on the screen. What runs to infinity ends just out of sight.
 * @param {View} view
 * @param {Point[]} points
 */
export function onScreen(view, points) {
  const sizes = [view.width, view.height];
  return points.map((point) => {
    const place = view.toScreen(point);
    for (const n of [0, 1]) {
      if (Math.abs(point[n]) > FAR) place[n] = place[n] < 0 ? -50 : sizes[n] + 50;
    }
    return place;
  });
}

/**
 * The handles that are points. A side is dragged anywhere along it.
 * @param {Part} part
 */
export function pointHandles(part) {
  return part.handles.filter(({ name }) => !SIDES.includes(name));
}

/**
 * Those that can be grabbed. The middle of a shape is a place to click or pan until it is selected,
 * and one that lies in a hole is left to that hole.
 * @param {Part} part
 * @param {import("./parts.js").Parts} parts
 */
export function offeredHandles(part, { all, selected }) {
  const isClear = (/** @type {Point} */ at) =>
    !all.some((other) => other.role === "hole" && other !== part && isInside(other, at));
  return pointHandles(part).filter(
    ({ name, at }) =>
      name !== "whole" || part.role === "probe" || (part.name === selected && isClear(at)),
  );
}

/**
 * @param {View} view
 * @param {import("./parts.js").Parts} parts
 * @param {import("../picture/toolbar.js").Pointer} pointer
 * @returns {Pick | null}
 */
export function pick(view, parts, { at, screen, reach }) {
  const { all, selected } = parts;
  const rank = (/** @type {Part} */ part) => PRECEDENCE.indexOf(part.role) / 10; // in pixels
  const edge = nearest(reach, all, (part) =>
    part.edges.map(({ points, endless }, n) => ({
      found: { part, edge: n },
      away: endless ? Infinity : distanceTo(onScreen(view, points), screen) + rank(part),
    })),
  );
  const handle = nearest(reach, all, (part) =>
    offeredHandles(part, parts).map((handle) => ({
      found: { part, handle },
      away: distance(view.toScreen(handle.at), screen) + rank(part) - +(part.name === selected),
    })),
  );
  if (handle) return { ...handle, edge: edge?.part === handle.part ? edge.edge : undefined };
  if (edge) return edge;

  const around = all.filter((part) => isInside(part, at));
  const last = (/** @type {string} */ role) => around.filter((part) => part.role === role).at(-1);
  const isOutside = !last("outline") && all.some(({ role }) => role === "outline");
  const part = last("hole") ?? (isOutside ? undefined : (last("region") ?? last("outline")));
  return part ? { part } : null;
}

/**
 * @template Found
 * @param {number} reach
 * @param {Part[]} parts
 * @param {(part: Part) => {found: Found, away: number}[]} candidates
 */
function nearest(reach, parts, candidates) {
  let best = null;
  for (const candidate of parts.flatMap(candidates)) {
    if (candidate.away <= (best?.away ?? reach)) best = candidate;
  }
  return best?.found;
}

/**
 * By the number of times that its edges cross a ray to the right.
 * @param {Part} part
 * @param {Point} point
 */
function isInside(part, [x, y]) {
  let crossings = 0;
  for (const { points } of part.edges) {
    for (let n = 1; n < points.length; n++) {
      const [ax, ay] = points[n - 1];
      const [bx, by] = points[n];
      if (ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax)) crossings++;
    }
  }
  return crossings % 2 === 1;
}

/**
 * @param {Point[]} line
 * @param {Point} point
 */
function distanceTo(line, [x, y]) {
  let least = Infinity;
  for (let n = 1; n < line.length; n++) {
    const [ax, ay] = line[n - 1];
    const [dx, dy] = [line[n][0] - ax, line[n][1] - ay];
    if (Math.hypot(dx, dy) < 1e-6) continue; // as closes a line that is closed already
    const share = Math.min(Math.max(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy), 0), 1);
    least = Math.min(least, distance([ax + share * dx, ay + share * dy], [x, y]));
  }
  return least;
}

/**
 * @param {Point} a
 * @param {Point} b
 */
export function distance(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}
