/** The mouse, fingers and keys on the picture: they go to the tool in use, or move the view. */

import { part } from "../dom.js";
import { Signal } from "../signal.js";

/** @typedef {import("./view.js").Point} Point */
/** @typedef {import("./toolbar.js").Pointer} Pointer */

const ZOOM_STEP = 1.5;
const KEY_STEP = 40; // pixels
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class Gestures {
  /** @type {Signal<{at: Point, isMarked: boolean} | null>} Where the user points, to read there */
  pointed = new Signal();

  /** @type {Map<number, Point>} Where each pressed pointer is on the screen */
  #pressed = new Map();
  /** @type {"tool" | "tap" | "view"} Whose the press is. A tap that strays becomes the view's. */
  #owner = "view";
  #view;
  #toolbar;

  /**
   * @param {import("./view.js").View} view
   * @param {import("./toolbar.js").Toolbar} toolbar
   */
  constructor(view, toolbar) {
    this.#view = view;
    this.#toolbar = toolbar;
    const picture = view.element;
    picture.addEventListener("pointerdown", (event) => this.#down(this.#pointer(event)));
    picture.addEventListener("pointermove", (event) => this.#move(this.#pointer(event)));
    picture.addEventListener("pointerup", (event) => this.#up(this.#pointer(event)));
    picture.addEventListener("pointercancel", (event) => {
      this.#pressed.delete(event.pointerId);
      this.#cancel();
    });
    picture.addEventListener("pointerleave", (event) => {
      toolbar.active.hover?.(null);
      if (event.pointerType === "mouse") this.pointed.send(null);
    });
    picture.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    picture.addEventListener("keydown", (event) => this.#key(event));
    part("tools").addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.#key(event);
    });
    part("zoom-in").addEventListener("click", () => view.move(ZOOM_STEP));
    part("zoom-out").addEventListener("click", () => view.move(1 / ZOOM_STEP));
    part("fit").addEventListener("click", () => view.fit());
  }

  /** @param {Pointer} pointer */
  #down(pointer) {
    const { pointerId, button } = pointer.event;
    if (button > 1) return;
    this.#view.element.setPointerCapture(pointerId);
    this.#pressed.set(pointerId, pointer.screen);
    if (this.#pressed.size > 1 || button === 1) this.#cancel();
    else this.#owner = this.#toolbar.active.down?.(pointer) ? "tool" : "tap";
  }

  /** @param {Pointer} pointer */
  #move(pointer) {
    const last = this.#pressed.get(pointer.event.pointerId);
    if (!last) {
      this.#toolbar.active.hover?.(pointer);
      this.pointed.send({ at: pointer.at, isMarked: false });
    } else if (this.#owner === "tool") {
      this.#toolbar.active.drag?.(pointer);
      this.pointed.send({ at: pointer.at, isMarked: false });
    } else if (this.#owner === "view" || distance(last, pointer.screen) > pointer.reach / 2) {
      this.#owner = "view";
      const before = grip([...this.#pressed.values()]);
      this.#pressed.set(pointer.event.pointerId, pointer.screen);
      const after = grip([...this.#pressed.values()]);
      this.#view.move(after.spread / before.spread, before.middle, after.middle);
    }
  }

  /** @param {Pointer} pointer */
  #up(pointer) {
    if (!this.#pressed.delete(pointer.event.pointerId)) return;
    const owner = this.#owner;
    this.#owner = "view";
    if (owner === "tool") this.#toolbar.active.up?.(pointer);
    if (owner === "tap") this.#toolbar.active.tap?.(pointer);
    if (owner !== "view") {
      this.pointed.send({ at: pointer.at, isMarked: pointer.event.pointerType !== "mouse" });
    }
  }

  #cancel() {
    if (this.#owner === "tool") this.#toolbar.active.cancel?.();
    this.#owner = "view";
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : 30);
    const rate = event.ctrlKey ? 0.01 : 0.002; // a pinch on a touchpad comes with Ctrl, and is slow
    const exponent = Math.min(Math.max(-pixels * rate, -0.5), 0.5);
    this.#view.move(Math.exp(exponent), this.#onScreen(event));
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const view = this.#view;
    const arrow = ARROWS[event.key];
    if (event.key === "Escape" && this.#owner === "tool") this.#cancel();
    else if (this.#toolbar.active.key?.(event)) return event.preventDefault();
    else if (event.key === "Escape") this.#toolbar.activate();
    else if (event.key === "+" || event.key === "=") view.move(ZOOM_STEP);
    else if (event.key === "-") view.move(1 / ZOOM_STEP);
    else if (event.key === "0") view.fit();
    else if (arrow) {
      view.move(1, [0, 0], [KEY_STEP * arrow[0], KEY_STEP * arrow[1]]);
      this.pointed.send({ at: view.toFile([view.width / 2, view.height / 2]), isMarked: true });
    } else return;
    event.preventDefault();
  }

  /**
   * @param {PointerEvent} event
   * @returns {Pointer}
   */
  #pointer(event) {
    const screen = this.#onScreen(event);
    const reach = event.pointerType === "touch" ? 20 : 9;
    return { at: this.#view.toFile(screen), screen, reach, event };
  }

  /**
   * @param {MouseEvent} event
   * @returns {Point}
   */
  #onScreen({ clientX, clientY }) {
    const { left, top } = this.#view.element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }
}

/**
 * The middle of one or two fingers, and how far apart they are.
 * @param {Point[]} fingers
 * @returns {{middle: Point, spread: number}}
 */
function grip([a, b = a]) {
  return { middle: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], spread: Math.max(distance(a, b), 1) };
}

/**
 * @param {Point} a
 * @param {Point} b
 */
function distance(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}
