/**
 * Draw and drag shapes. The server says what the text holds and makes each edit; see `edits/`.
 *
 *   select.js, drag.js     pick a part, and drag it      draw.js, forms.js   draw a new shape
 *   condition.js           the form of an edge           material.js         that of a region
 *   parts.js, picking.js   what there is, and where      snapping.js         where a point goes
 *   overlay.js, popover.js what they show
 */

import { DrawTool } from "./draw.js";
import { CIRCLE, POLYGON, RECTANGLE } from "./forms.js";
import { Parts } from "./parts.js";
import { SelectTool } from "./select.js";

/** @param {import("../shell.js").Shell} shell */
export function setUpTools(shell) {
  const parts = new Parts(shell);
  shell.answers.stateChanged.listen(() => markIfUnfinished(shell, parts));
  parts.changed.listen(() => markIfUnfinished(shell, parts));
  shell.toolbar.add(new SelectTool(shell, parts), true);
  for (const form of [RECTANGLE, CIRCLE, POLYGON]) {
    shell.toolbar.add(new DrawTool(shell, parts, form));
  }
}

/**
 * A first outline has no net yet. That is a step on the way, so the advice stays, and is not red.
 * @param {import("../shell.js").Shell} shell
 * @param {Parts} parts
 */
function markIfUnfinished({ answers }, parts) {
  const isBegun = !answers.good && Boolean(answers.latest?.shapes) && parts.all.length === 1;
  document.body.classList.toggle("unfinished", isBegun && !answers.latest?.error?.point);
}
