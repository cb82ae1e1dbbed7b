/** One drag of a handle, which is one step of undo. */

import { messageOf } from "../api.js";
import { part as element } from "../dom.js";
import { distance } from "./picking.js";
import { shown, Snap } from "./snapping.js";

/** @typedef {import("./parts.js").Point} Point */
/** @typedef {import("../picture/toolbar.js").Pointer} Pointer */

export class Drag {
  /** Why the handle is not where the pointer is, if it is not */
  trouble = "";
  /** @type {import("./parts.js").Hold | null} */
  hold = null;

  /** @type {string | undefined} The text before it. Each move starts from this. */
  #original;
  #letGo;
  #shell;
  #parts;
  #part;
  #handle;
  #start;

  /**
   * @param {import("../shell.js").Shell} shell
   * @param {import("./parts.js").Parts} parts
   * @param {import("./parts.js").Part} part
   * @param {import("./parts.js").Handle} handle
   * @param {Pointer} start Where it was grabbed
   */
  constructor(shell, parts, part, handle, start) {
    this.#shell = shell;
    this.#parts = parts;
    this.#part = part;
    this.#handle = handle;
    this.#start = start;
    this.at = start.at;
    this.#letGo = shell.view.hold();
    shell.grid.show(true);
  }

  /** Its present place or size, in words. */
  get size() {
    const handles = this.#parts.named(this.#part.name)?.handles;
    const { at, center, name } = handles?.find((h) => h.name === this.#handle.name) ?? this.#handle;
    if (center) return `${name} ${shown(distance(at, center))}`;
    if (["left", "right"].includes(name)) return `x = ${shown(at[0])}`;
    if (["bottom", "top"].includes(name)) return `y = ${shown(at[1])}`;
    return at.map(shown).join(", ");
  }

  /** @param {Pointer} pointer */
  async move(pointer) {
    this.at = pointer.at;
    const fields = { part: this.#part.name, handle: this.#handle.name, to: this.#goal(pointer) };
    const rewrite = async (/** @type {string} */ text) => {
      const moved = await this.#parts.call("move", fields, (this.#original ??= text));
      this.hold = moved.hold;
      this.trouble = moved.hold?.message ?? "";
      this.#parts.update(moved.part);
      return moved.text;
    };
    try {
      await this.#shell.text.rewrite(rewrite, this);
    } catch (error) {
      this.trouble = messageOf(error);
      this.#parts.changed.send();
    }
  }

  /** @param {boolean} isKept If not, the text goes back to what it was */
  async end(isKept) {
    const { text, grid, toolbar } = this.#shell;
    const tool = toolbar.active;
    await text.settled();
    if (!isKept && text.value !== (this.#original ?? text.value)) text.undo();
    if (isKept && this.hold) pointTo(this.#shell, this.hold);
    if (toolbar.active === tool) grid.show(false);
    this.#letGo();
    this.#parts.refresh();
  }

  /**
   * @param {Pointer} pointer
   * @returns {Point}
   */
  #goal(pointer) {
    const { at, center, name } = this.#handle;
    const others = this.#parts.all.filter((part) => part.name !== this.#part.name);
    const snap = new Snap(this.#shell, others, pointer);
    if (center) {
      const stretch = snap.radius(distance(center, pointer.at)) / distance(center, at);
      const along = (/** @type {number} */ n) => center[n] + stretch * (at[n] - center[n]);
      return [along(0), along(1)];
    }
    const shift = (/** @type {number} */ n) => pointer.at[n] - this.#start.at[n];
    // A shape with corners moves by whole cells, so that they stay on the grid.
    const hasCorners = this.#part.handles.some((other) => other.name !== "whole" && !other.center);
    const origin = name === "whole" && hasCorners ? at : undefined;
    const goal = snap.point([at[0] + shift(0), at[1] + shift(1)], origin);
    // A drag along one axis leaves the other number as it was typed.
    const slip = this.#start.reach / 2 / this.#shell.view.scale;
    const kept = (/** @type {number} */ n) => (Math.abs(shift(n)) < slip ? at[n] : goal[n]);
    return [kept(0), kept(1)];
  }
}

/**
 * Mark the arithmetic in the text, and the fields of its parameters. With null, mark none.
 * @param {import("../shell.js").Shell} shell
 * @param {import("./parts.js").Hold | null} hold
 */
export function pointTo({ text }, hold) {
  if (hold) text.select(...hold.span, false);
  for (const label of element("parameters").querySelectorAll("label")) {
    const isUsed = hold?.parameters.includes(label.textContent ?? "") ?? false;
    label.parentElement?.classList.toggle("wanted", isUsed);
  }
}
