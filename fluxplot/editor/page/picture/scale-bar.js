/** A bar of a round length, in a corner of the picture. */

import { part } from "../dom.js";
import { roundStep } from "../numbers.js";

const LEAST_LENGTH = 40; // pixels

/** @param {import("../shell.js").Shell} shell */
export function showScaleBar({ view, answers }) {
  function draw() {
    const length = roundStep(LEAST_LENGTH / view.scale);
    part("scale-bar").textContent = `${length} ${answers.units}`;
    part("scale-bar").style.setProperty("--length", `${length * view.scale}px`);
  }
  view.changed.listen(draw);
  answers.arrived.listen(draw);
}
