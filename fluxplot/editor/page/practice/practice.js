/** The mode of practice: going in and out of it, the sheet that is drawn on, and the check. */

import { messageOf, Unreachable } from "../api.js";
import { button } from "../dom.js";
import { dismiss, notify } from "../notices.js";
import { PIXELS_PER_POINT } from "../picture/marks.js";
import { downloadSketch, openSketch } from "./files.js";
import { Overlay, strokeKey } from "./overlay.js";
import { Panel } from "./panel.js";
import { eraser, pen } from "./pens.js";
import { KINDS, NO_LINES, Sketch } from "./sketch.js";

/**
 * @typedef {{kind: string, name: string, at: number[], advice: string, cells: number[][][][]}} Fault
 * @typedef {object} Check What the route `grade` gives, and the `lines` that it is about
 * @property {import("./sketch.js").Lines} lines
 * @property {number} score
 * @property {string} verdict
 * @property {number | null} N
 * @property {import("./panel.js").Row[]} counts
 * @property {Fault[]} faults
 */

const WAS_ON = "fluxplot is practising"; // in the tab's storage, so that a reload reveals nothing
/** @type {import("../picture/marks.js").Drawing} */
const NO_SHEET = { title: "", window: [-1, -1, 1, 1], scale: 1, marks: [], key: [], caption: [] };

export class Practice {
  #isOn = false;
  #isRevealed = false;
  /** @type {string | null} The text of the sheet that is shown. Without one, nothing can be drawn. */
  #sheetText = null;
  /** @type {Check | null} */
  #check = null;
  /** @type {object | null} The requests that are awaited. The answer to any other is stale. */
  #sheetRequest = null;
  /** @type {object | null} */
  #checkRequest = null;

  #sketch = new Sketch();
  #switch = button("Practise", () => (this.#isOn ? this.#leave() : this.#enter()), { id: "practise" });
  #shell;
  #overlay;
  #panel;
  #tools;

  /** @param {import("../shell.js").Shell} shell */
  constructor(shell) {
    const sketch = this.#sketch;
    this.#shell = shell;
    this.#overlay = new Overlay(shell.view);
    this.#panel = new Panel(shell.addPanel("Practice"), {
      check: () => this.#askForCheck(),
      reveal: () => this.#reveal(!this.#isRevealed),
      hint: () => this.#askForSheet(),
      download: () => downloadSketch(shell, sketch),
      open: (file) => openSketch(shell, sketch, file),
      clear: () => sketch.replace(NO_LINES),
      pick: (fault) => this.#overlay.pick(fault),
    });
    const pens = KINDS.map((kind) => pen(kind, sketch, shell.view, this.#overlay, shell.answers.wording));
    this.#tools = [...pens, eraser(sketch, shell.view)];
    this.#tools.forEach((tool, n) => (shell.toolbar.add(tool).dataset.pen = KINDS[n] ?? "eraser"));
    shell.addAction(this.#switch);

    sketch.changed.listen(() => this.#show());
    shell.answers.arrived.listen(() => this.#askForSheet());
    shell.text.changed.listen(() => this.#isOn && this.#putSheetAway());
  }

  /** Offer practice, or go on with it if that is what this tab was doing before a reload. */
  start() {
    this.#isOn = remembered();
    this.#putSheetAway();
  }

  #enter() {
    if (this.#shell.answers.state === "blank") {
      return notify("practice", "There is nothing to practise on yet. Draw a section, or open an example.");
    }
    this.#isOn = true;
    this.#putSheetAway();
    this.#askForSheet();
  }

  #leave() {
    this.#isOn = false;
    this.#putSheetAway();
    this.#shell.picture.conceal(false);
  }

  /** Show nothing, until the sheet of the present text has come. */
  #putSheetAway() {
    const { picture } = this.#shell;
    this.#sheetText = null;
    this.#sheetRequest = null;
    this.#checkRequest = null;
    this.#isRevealed = false;
    dismiss("practice");
    if (this.#isOn) picture.conceal(true, { ...NO_SHEET, window: (picture.drawing ?? NO_SHEET).window });
    this.#showMode();
  }

  /** @param {boolean} isRevealed */
  #reveal(isRevealed) {
    this.#isRevealed = isRevealed;
    this.#askForSheet();
  }

  async #askForSheet() {
    if (!this.#isOn) return;
    const { api, text, view } = this.#shell;
    const request = (this.#sheetRequest = {
      text: text.value,
      size: view.zoomedSize().map((pixels) => pixels / PIXELS_PER_POINT),
      mirrors: this.#panel.wantsMirrors,
      reveal: this.#isRevealed,
      increments: this.#check?.N,
    });
    try {
      const sheet = await api.call("sheet", request);
      if (request === this.#sheetRequest && !sheet.superseded) this.#takeSheet(sheet, request.text);
    } catch (error) {
      if (request !== this.#sheetRequest) return;
      // The student can go on sketching without a server, once there is a sheet.
      if (error instanceof Unreachable && this.#sheetText !== null) return;
      this.#leave();
      notify("practice", `This cannot be practised. ${messageOf(error)}`);
    }
  }

  /**
   * @param {{drawing: import("../picture/marks.js").Drawing, section: string, has_mirrors: boolean,
   *   answer: import("./panel.js").Row[]}} sheet
   * @param {string} text
   */
  #takeSheet(sheet, text) {
    const { picture, view, answers } = this.#shell;
    const isFirst = this.#sheetText === null;
    this.#sheetText = text;
    if (this.#sketch.turnTo(sheet.section)) this.#takeCheck(null);
    picture.conceal(true, { ...sheet.drawing, key: [strokeKey(answers.wording), ...sheet.drawing.key] });
    this.#panel.showSheet(sheet);
    if (!isFirst) return;
    this.#showMode();
    view.fit(sheet.drawing.window);
  }

  async #askForCheck() {
    const request = (this.#checkRequest = { text: this.#sheetText, sketch: this.#sketch.lines });
    this.#show();
    try {
      const answer = await this.#shell.api.call("grade", request);
      if (request !== this.#checkRequest || answer.superseded) return;
      dismiss("practice");
      this.#takeCheck({ ...answer, lines: request.sketch });
      if (this.#isRevealed) this.#askForSheet(); // N may have changed
    } catch (error) {
      notify("practice", `The sketch was not checked. ${messageOf(error)}`);
    } finally {
      if (request === this.#checkRequest) this.#checkRequest = null;
      this.#show();
    }
  }

  /** @param {Check | null} check */
  #takeCheck(check) {
    this.#check = check;
    this.#panel.showCheck(check);
    this.#show();
  }

  #showMode() {
    const { toolbar, undoing } = this.#shell;
    const hasSheet = this.#sheetText !== null;
    remember(this.#isOn);
    document.body.classList.toggle("practising", this.#isOn);
    this.#switch.textContent = this.#isOn ? "Stop practising" : "Practise";
    this.#panel.element.hidden = !hasSheet;
    undoing.use(hasSheet ? this.#sketch : null);
    toolbar.offer((tool) => (this.#tools.includes(tool) ? hasSheet : !this.#isOn));
    if (hasSheet) toolbar.activate(this.#tools[0]);
    else if (!this.#isOn) toolbar.activate();
    this.#show();
  }

  #show() {
    const { lines, isEmpty } = this.#sketch;
    if (isEmpty && this.#check && this.#check.lines !== lines) return this.#takeCheck(null);
    const hasSheet = this.#sheetText !== null;
    this.#overlay.show(hasSheet ? lines : NO_LINES, hasSheet ? (this.#check?.faults ?? []) : []);
    this.#panel.showState({ hasLines: !isEmpty, isChecking: this.#checkRequest !== null });
    document.body.classList.toggle("sketch-changed", this.#check !== null && this.#check.lines !== lines);
  }
}

function remembered() {
  try {
    return sessionStorage.getItem(WAS_ON) === "true";
  } catch {
    return false;
  }
}

/** @param {boolean} isOn */
function remember(isOn) {
  try {
    sessionStorage.setItem(WAS_ON, String(isOn));
  } catch {
    // Without storage, a reload just ends the practice.
  }
}
