/** The figure on the page: its marks, its key, the buttons that choose it, and a fault's place. */

import { button, find, part } from "../dom.js";
import { drawFault, withPlace } from "./fault.js";
import { drawKey } from "./key.js";
import { drawMarks, PIXELS_PER_POINT } from "./marks.js";

/** @typedef {import("./marks.js").Drawing} Drawing */

/** @type {import("./view.js").Box} */
const BLANK_SHEET = [-1, -1, 1, 1];
const SETTLING = 200; // ms after a zoom, before labels are laid out anew

export class Picture {
  figure = "plot";
  isConcealed = false;

  /** @type {Drawing | null} */
  #standIn = null;
  /** @type {number[]} The size in points for which the drawing was asked */
  #askedSize = [0, 0];
  #isNewSection = true;
  #wasWidened = false; // to take in an error's place
  #layoutTimer = 0;
  #faultLayer;
  #view;
  #answers;

  /**
   * @param {import("./view.js").View} view
   * @param {import("../answers.js").Answers} answers
   */
  constructor(view, answers) {
    this.#view = view;
    this.#answers = answers;
    this.#faultLayer = view.addOverlay();
    answers.wishes = () => ({ figure: this.figure, size: (this.#askedSize = this.#size()) });
    answers.arrived.listen(() => this.show());
    answers.forgotten.listen(() => {
      this.#isNewSection = true;
      this.show();
    });
    view.changed.listen(() => this.#draw());
  }

  /** @returns {Drawing | null} The last good net; or else the shapes, as far as they were read */
  get drawing() {
    const { good, latest } = this.#answers;
    return this.isConcealed ? this.#standIn : (good?.drawing ?? latest?.shapes ?? null);
  }

  /**
   * Hide the net, its key, the readings and the report, or show them again.
   * @param {boolean} isConcealed
   * @param {Drawing | null} [standIn] What to draw meanwhile
   */
  conceal(isConcealed, standIn = null) {
    this.isConcealed = isConcealed;
    this.#standIn = standIn;
    document.body.classList.toggle("concealed", isConcealed);
    this.show();
  }

  show() {
    const drawing = this.drawing;
    part("key").replaceChildren(...drawKey(drawing?.key ?? []));
    part("stage").classList.toggle("solved", this.#answers.good !== null);
    this.#offerFigures();
    const place = this.#answers.latest?.error?.point;
    const subject = drawing && withPlace(drawing.window, place);
    if (this.#isNewSection) this.#view.fit(subject ?? BLANK_SHEET);
    else if (subject) this.#view.follow(subject, this.#wasWidened);
    this.#wasWidened = String(subject) !== String(drawing?.window ?? null);
    if (this.#answers.latest) this.#isNewSection = false;
    this.#draw();
  }

  #draw() {
    const toScreen = (/** @type {number[]} */ point) => this.#view.toScreen(point);
    const drawing = this.drawing;
    find("net", SVGGElement).replaceChildren(drawing ? drawMarks(drawing.marks, toScreen) : "");

    this.#faultLayer.replaceChildren(...drawFault(this.#answers, toScreen));

    clearTimeout(this.#layoutTimer);
    this.#layoutTimer = setTimeout(() => this.#layOutAnew(), SETTLING);
  }

  /** Labels were placed, and lines were smoothed, for one scale. Ask for those of the present. */
  #layOutAnew() {
    const ratios = this.#size().map((side, n) => side / this.#askedSize[n]);
    const isAmiss = ratios.some((ratio) => ratio < 0.93 || ratio > 1.25);
    if (isAmiss && this.#answers.state === "current") this.#answers.refresh(true);
  }

  #size() {
    return this.#view.zoomedSize().map((pixels) => Math.round(pixels / PIXELS_PER_POINT));
  }

  #offerFigures() {
    const { figures = [], figure: shown, figure_labels: labels = {} } = this.#answers.good ?? {};
    const bar = part("figures");
    // The buttons stay if they can, so that the keyboard keeps its place.
    if (bar.textContent !== figures.map((name) => labels[name]).join("")) {
      bar.replaceChildren(...figures.map((name) => this.#figureButton(name, labels[name])));
    }
    figures.forEach((name, n) => (bar.children[n].ariaPressed = String(name === shown)));
  }

  /**
   * @param {string} name
   * @param {string} label
   */
  #figureButton(name, label) {
    return button(label, () => {
      this.figure = name;
      this.#answers.refresh();
    });
  }
}
