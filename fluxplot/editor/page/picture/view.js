/**
 * Which part of the file's plane the picture shows.
 *
 * File coordinates have y upwards. Screen coordinates are CSS pixels from the picture's top left.
 * Everything is drawn in screen coordinates: SVG's own transforms have too few digits for a
 * section far from its origin, and would scale the pens and letters.
 */

import { find, svg } from "../dom.js";
import { Signal } from "../signal.js";

/** @typedef {[number, number]} Point */
/** @typedef {[number, number, number, number]} Box Left, bottom, right and top */

const MARGIN = 36; // pixels round the fitted section, for its labels
const ZOOM_RANGE = [0.05, 2000]; // times the fitted scale
const LEAST_FILL = 0.7; // of the fitted scale: a section that shrinks further is fitted anew

export class View {
  /** After a zoom, a pan or a change of size. Redraw overlays then. */
  changed = new Signal();
  element = find("picture", SVGSVGElement);
  width = 1;
  height = 1;
  /** Pixels to one unit of the file */
  scale = 1;

  /** @type {Point} */
  #center = [0, 0];
  /** @type {Box} */
  #subject = [-1, -1, 1, 1];
  #isFitted = true;
  #isMovedByUser = false;
  #holds = 0;

  constructor() {
    new ResizeObserver(() => this.#resize()).observe(this.element);
    this.#resize();
  }

  /**
   * @param {readonly number[]} point In the file
   * @returns {Point}
   */
  toScreen([x, y]) {
    return [
      this.width / 2 + (x - this.#center[0]) * this.scale,
      this.height / 2 - (y - this.#center[1]) * this.scale,
    ];
  }

  /**
   * @param {readonly number[]} point On the screen
   * @returns {Point}
   */
  toFile([x, y]) {
    return [
      this.#center[0] + (x - this.width / 2) / this.scale,
      this.#center[1] - (y - this.height / 2) / this.scale,
    ];
  }

  /** @returns {Box} All that is in sight */
  get box() {
    return [...this.toFile([0, this.height]), ...this.toFile([this.width, 0])];
  }

  /** The width and height that the picture would need to hold the section at this zoom. */
  zoomedSize() {
    const zoom = this.scale / this.#fittedScale();
    return [this.width, this.height].map((side) => (side - 2 * MARGIN) * zoom + 2 * MARGIN);
  }

  /** A new group over the net. Draw in it in screen coordinates, and again on `changed`. */
  addOverlay() {
    return find("overlays", SVGGElement).appendChild(svg("g"));
  }

  /**
   * Keep new answers from moving the view, as during a drag. The user may still zoom.
   * @returns {() => void} Lets go
   */
  hold() {
    let isHeld = true;
    this.#holds++;
    return () => {
      if (isHeld) this.#holds--;
      isHeld = false;
      this.follow(this.#subject);
    };
  }

  /**
   * Say where the section now is. The view moves only if it would lose sight of it.
   * @param {Box} subject
   * @param {boolean} [isStrict] Whether to fit it in any case, unless the user has moved the view
   */
  follow(subject, isStrict = false) {
    const hasChanged = subject.some((side, n) => side !== this.#subject[n]);
    this.#subject = subject;
    if (hasChanged) this.#isFitted = false;
    if (this.#holds || this.#isFitted) return;
    const zoom = this.scale / this.#fittedScale();
    const isLost = !overlap(this.box, subject) || zoom < ZOOM_RANGE[0] || zoom > ZOOM_RANGE[1];
    const isAwkward = isStrict || zoom < LEAST_FILL || !this.#showsAll();
    if (this.#isMovedByUser ? isLost && hasChanged : isAwkward) this.fit();
  }

  /** @param {Box} [subject] By default, the section */
  fit(subject = this.#subject) {
    const [left, bottom, right, top] = (this.#subject = subject);
    this.#center = [(left + right) / 2, (bottom + top) / 2];
    this.scale = this.#fittedScale();
    this.#isFitted = true;
    this.#isMovedByUser = false;
    this.changed.send();
  }

  /**
   * Zoom, and take what is at one place of the screen to another.
   * @param {number} factor
   * @param {Point} [from] By default, the middle
   * @param {Point} [to]
   */
  move(factor, from = [this.width / 2, this.height / 2], to = from) {
    const held = this.toFile(from);
    const [least, most] = ZOOM_RANGE.map((zoom) => zoom * this.#fittedScale());
    this.scale = Math.min(Math.max(this.scale * factor, least), most);
    const reached = this.toFile(to);
    this.#center = [this.#center[0] + held[0] - reached[0], this.#center[1] + held[1] - reached[1]];
    this.#isFitted = false;
    this.#isMovedByUser = true;
    this.changed.send();
  }

  #fittedScale() {
    const [left, bottom, right, top] = this.#subject;
    const free = (/** @type {number} */ length) => Math.max(length - 2 * MARGIN, length / 2);
    return Math.min(free(this.width) / (right - left), free(this.height) / (top - bottom));
  }

  #showsAll() {
    const [left, bottom] = this.toScreen(this.#subject.slice(0, 2));
    const [right, top] = this.toScreen(this.#subject.slice(2));
    return Math.min(left, top, this.width - right, this.height - bottom) > MARGIN / 2;
  }

  #resize() {
    const { width, height } = this.element.getBoundingClientRect();
    if (!width || !height) return;
    // The top left corner stays, so that nothing shifts under the pointer when the key grows.
    this.#center = this.toFile([width / 2, height / 2]);
    this.width = width;
    this.height = height;
    if (this.#isFitted && !this.#holds) return this.fit();
    this.changed.send();
    this.follow(this.#subject);
  }
}

/**
 * @param {Box} a
 * @param {Box} b
 */
function overlap(a, b) {
  return a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
}
