/** The tools of practice: a pen for each kind of line, and an eraser. */

import { KINDS } from "./sketch.js";

/** @typedef {import("../picture/toolbar.js").Tool} Tool */
/** @typedef {import("../picture/toolbar.js").Pointer} Pointer */
/** @typedef {import("../picture/view.js").View} View */
/** @typedef {import("./sketch.js").Sketch} Sketch */

// In pixels
const GRAIN = 2; // between the points of a stroke
const SHORTEST = 6; // a shorter stroke is a slip

const ICONS = {
  equipotentials: "M4 12a8 8 0 0 1 8 8M4 4a16 16 0 0 1 16 16",
  flow_lines: "M3 19C11 19 12 7 20 6M15.5 3.5 20 6l-3 4",
};

/**
 * @param {import("./sketch.js").Kind} kind
 * @param {Sketch} sketch
 * @param {View} view
 * @param {import("./overlay.js").Overlay} overlay
 * @param {import("../wording.js").Wording} wording
 * @returns {Tool}
 */
export function pen(kind, sketch, view, overlay, wording) {
  /** @type {number[][]} */
  let points = [];

  /** @param {Pointer} pointer */
  function extend(pointer) {
    if (pointer.event.shiftKey) points = [points[0]];
    for (const at of pointer.event.shiftKey ? [pointer.at] : passedBy(pointer, view)) {
      const last = points[points.length - 1];
      if (distance(last, at) * view.scale >= GRAIN) points.push(rounded(at, view));
    }
    overlay.showWet(kind, points);
  }

  return {
    icon: ICONS[kind],
    get name() {
      return wording.say(`${kind}_pen`);
    },
    get hint() {
      return wording.say(`${kind}_hint`);
    },
    down(pointer) {
      points = [rounded(pointer.at, view)];
      return true;
    },
    drag: extend,
    up(pointer) {
      extend(pointer);
      overlay.showWet(kind, []);
      if (points.every((point) => distance(point, points[0]) * view.scale < SHORTEST)) return;
      sketch.replace({ ...sketch.lines, [kind]: [...sketch.lines[kind], { points }] });
    },
    cancel: () => overlay.showWet(kind, []),
  };
}

/**
 * It takes away each whole stroke that it touches. One sweep is one step of undo.
 * @param {Sketch} sketch
 * @param {View} view
 * @returns {Tool}
 */
export function eraser(sketch, view) {
  let hasErased = false;
  /** @type {number[]} */
  let last = [];

  /** @param {Pointer} pointer */
  function erase({ at, reach }) {
    const radius = reach / 2 / view.scale;
    const steps = Math.max(Math.ceil(distance(last, at) / radius), 1);
    const swept = Array.from({ length: steps }, (_, n) => between(last, at, (n + 1) / steps));
    last = at;
    const lines = { ...sketch.lines };
    for (const kind of KINDS) {
      const isSpared = (/** @type {import("./sketch.js").Stroke} */ { points }) =>
        swept.every((spot) => distanceToLine(spot, points) > radius);
      lines[kind] = lines[kind].filter(isSpared);
    }
    if (KINDS.every((kind) => lines[kind].length === sketch.lines[kind].length)) return;
    sketch.replace(lines, hasErased);
    hasErased = true;
  }

  return {
    name: "Erase",
    icon: "M9 20 4 15 14 5l6 6-9 9zM8.5 10.5l6 6M9 20h11",
    hint: "Touch a line to erase it.",
    cursor: "cell",
    down(pointer) {
      hasErased = false;
      last = pointer.at;
      erase(pointer);
      return true;
    },
    drag: erase,
  };
}

/**
 * The places that the pointer has passed since its last event. A quick pen passes several.
 * @param {Pointer} pointer
 * @param {View} view
 */
function passedBy({ event, screen: [x, y] }, view) {
  return [...(event.getCoalescedEvents?.() ?? []), event].map(({ clientX, clientY }) =>
    view.toFile([x + clientX - event.clientX, y + clientY - event.clientY]),
  );
}

/**
 * The point to a tenth of a pixel, which keeps a saved sketch short.
 * @param {number[]} point
 * @param {View} view
 */
function rounded(point, view) {
  const decimals = Math.min(Math.max(Math.ceil(Math.log10(view.scale)) + 1, 0), 100);
  return point.map((value) => Number(value.toFixed(decimals)));
}

/**
 * @param {number[]} spot
 * @param {number[][]} points
 */
function distanceToLine(spot, points) {
  let least = Infinity;
  for (let n = 1; n < points.length; n++) {
    const [a, b] = [points[n - 1], points[n]];
    const along = (spot[0] - a[0]) * (b[0] - a[0]) + (spot[1] - a[1]) * (b[1] - a[1]);
    const share = Math.min(Math.max(along / distance(a, b) ** 2 || 0, 0), 1);
    least = Math.min(least, distance(spot, between(a, b, share)));
  }
  return least;
}

/**
 * @param {number[]} a
 * @param {number[]} b
 * @param {number} share
 */
function between(a, b, share) {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

/**
 * @param {number[]} a
 * @param {number[]} b
 */
function distance(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}
