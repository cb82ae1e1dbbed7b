/**
 * Practise: the net is hidden, and the student sketches one and has it checked.
 *
 *   practice.js   the mode, and its calls to the server    sketch.js   the strokes, with undo
 *   pens.js       the tools that draw and erase            overlay.js  the strokes and faults as SVG
 *   panel.js      the buttons, the count and the advice    files.js    save and open a sketch
 */

import { Practice } from "./practice.js";

/** @param {import("../shell.js").Shell} shell */
export function setUpPractice(shell) {
  new Practice(shell).start();
}
