/** The tools beside the picture. One is in use at a time, and gets the pointer. */

import { button, html, icon, part } from "../dom.js";
import { Signal } from "../signal.js";

/**
 * @typedef {object} Pointer
 * @property {import("./view.js").Point} at In the file's coordinates
 * @property {import("./view.js").Point} screen In the picture's pixels
 * @property {number} reach How many pixels away it may pick something: more for a finger
 * @property {PointerEvent} event
 */

/**
 * A press that the tool does not take pans the view, and so do two fingers and the middle button.
 * @typedef {object} Tool
 * @property {string} name On its button
 * @property {string} icon SVG path data, in a box of 24 by 24
 * @property {string} [hint] What to do with it, shown above the picture
 * @property {string} [cursor] A CSS cursor
 * @property {HTMLElement} [options] Its controls, shown above the picture
 * @property {() => void} [activate]
 * @property {() => void} [deactivate]
 * @property {(pointer: Pointer) => boolean | void} [down] True takes the press
 * @property {(pointer: Pointer) => void} [drag] A press that was taken has moved
 * @property {(pointer: Pointer) => void} [up] It has ended
 * @property {() => void} [cancel] Or a second finger or Escape has cut it short
 * @property {(pointer: Pointer) => void} [tap] A press that was not taken has ended where it began
 * @property {(pointer: Pointer | null) => void} [hover] Null when the pointer leaves
 * @property {(event: KeyboardEvent) => boolean | void} [key] True if it has used the key
 */

/** @type {Tool} */
const LOOK = {
  name: "Look",
  icon: "M12 3v18M3 12h18M9 6l3-3 3 3M9 18l3 3 3-3M6 9l-3 3 3 3M18 9l3 3-3 3",
};

export class Toolbar {
  /** @type {Signal<Tool>} */
  changed = new Signal();
  active = LOOK;
  /** @type {Map<Tool, HTMLButtonElement>} */
  #buttons = new Map();
  #usual = LOOK;

  constructor() {
    this.add(LOOK);
    this.activate(LOOK);
  }

  /**
   * @param {Tool} tool
   * @param {boolean} [isUsual] Whether it is the one in use at first, and after Escape
   */
  add(tool, isUsual = false) {
    const element = button("", () => this.activate(tool), { "aria-pressed": "false" });
    this.#buttons.set(tool, part("tools").appendChild(element));
    label(element, tool);
    if (isUsual) this.activate((this.#usual = tool));
    return element;
  }

  /** Show each tool's name and hint anew, when the page's words have changed. */
  relabel() {
    for (const [tool, element] of this.#buttons) label(element, tool);
  }

  /** @param {Tool} [tool] By default, the usual one if it is on offer */
  activate(tool = this.#buttons.get(this.#usual)?.hidden ? LOOK : this.#usual) {
    this.active.deactivate?.();
    this.active = tool;
    for (const [other, element] of this.#buttons) element.ariaPressed = String(other === tool);
    part("tool-options").replaceChildren(tool.options ?? "");
    this.setHint(tool.hint ?? "");
    this.setCursor(tool.cursor ?? "");
    tool.activate?.();
    this.changed.send(tool);
  }

  /**
   * Offer only some tools, as while practising. Look is always on offer.
   * @param {(tool: Tool) => boolean} isOffered
   */
  offer(isOffered) {
    for (const [tool, element] of this.#buttons) element.hidden = tool !== LOOK && !isOffered(tool);
    if (this.#buttons.get(this.active)?.hidden) this.activate();
  }

  /** @param {string} hint */
  setHint(hint) {
    part("hint").textContent = hint;
  }

  /** @param {string} cursor */
  setCursor(cursor) {
    part("canvas").style.cursor = cursor;
  }
}

/**
 * @param {HTMLButtonElement} element
 * @param {Tool} tool
 */
function label(element, tool) {
  element.replaceChildren(icon(tool.icon), html("span", {}, tool.name));
  element.title = tool.hint ?? "";
}
