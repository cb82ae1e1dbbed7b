/** Cut lines down to what may be in sight. A browser works out every dash, even far off screen. */

const REACH = 5000; // pixels from the picture's corner

/**
 * The parts of a line that are within reach.
 * @param {number[][]} line Its points, on the screen
 * @returns {number[][][]}
 */
export function withinReach(line) {
  /** @type {number[][][]} */
  const parts = [];
  let isBroken = true;
  for (let n = 1; n < line.length; n++) {
    const a = line[n - 1];
    const b = line[n];
    const [enters, leaves] = sharesInside(a, b);
    const at = (/** @type {number} */ share) => a.map((start, i) => start + share * (b[i] - start));
    if (enters <= leaves) {
      if (isBroken) parts.push([at(enters)]);
      parts[parts.length - 1].push(at(leaves));
    }
    isBroken = enters > leaves || leaves < 1;
  }
  return parts;
}

/**
 * The shares of the way from a to b at which it comes within reach, and goes out again.
 * @param {number[]} a
 * @param {number[]} b
 */
function sharesInside(a, b) {
  let enters = 0;
  let leaves = 1;
  for (const axis of [0, 1]) {
    const crossings = [-REACH, REACH].map((side) => (side - a[axis]) / (b[axis] - a[axis]));
    enters = Math.max(enters, Math.min(...crossings));
    leaves = Math.min(leaves, Math.max(...crossings));
  }
  return [enters, leaves];
}
