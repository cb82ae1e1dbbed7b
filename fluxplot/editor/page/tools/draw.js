/** A tool that draws one form of shape, by a drag or by clicks. */

import { messageOf } from "../api.js";
import { button, html } from "../dom.js";
import { dismiss, notify } from "../notices.js";
import { dotMark, linesMark, sizeMark } from "./overlay.js";
import { distance } from "./picking.js";
import { shown, Snap } from "./snapping.js";

/** @typedef {import("./parts.js").Point} Point */
/** @typedef {import("../picture/toolbar.js").Pointer} Pointer */

/** @type {Record<string, string>} */
const ROLES = { outline: "Outline", hole: "Hole", region: "Region" };
/** @type {Record<string, string>} That of an outline is in the words of the physics */
const AIMS = {
  hole: "Draw a hole",
  region: "Draw a region of another material",
};

export class DrawTool {
  /** @type {Point[]} Those that are placed */
  #points = [];
  /** @type {Point | null} Where the next would go */
  #next = null;
  /** @type {Point | null} Where the pointer is */
  #at = null;
  /** @type {string | null} The role that the user chose, if any */
  #role = null;
  /** @type {(() => void) | null} */
  #letGo = null;
  #roleButtons;
  #layer;
  #shell;
  #parts;
  #form;

  /**
   * @param {import("../shell.js").Shell} shell
   * @param {import("./parts.js").Parts} parts
   * @param {import("./forms.js").Form} form
   */
  constructor(shell, parts, form) {
    this.#shell = shell;
    this.#parts = parts;
    this.#form = form;
    this.#layer = shell.view.addOverlay();
    this.name = form.name;
    this.icon = form.icon;
    this.hint = `To draw one, ${form.how}.`;
    this.#roleButtons = Object.keys(ROLES).map((role) =>
      button(ROLES[role], () => this.#choose(role), { value: role }),
    );
    const group = { class: "roles", role: "group", "aria-label": "Draw as" };
    this.options = html("div", group, ...this.#roleButtons);
    shell.view.changed.listen(() => this.#show());
    parts.changed.listen(() => this.#show());
    shell.answers.arrived.listen(({ error }) => error || this.#release());
    shell.text.changed.listen(({ cause }) => {
      if (cause === "typing" || cause === "opening") this.#release();
    });
  }

  activate() {
    this.#shell.grid.show(true);
    this.#choose(null);
  }

  deactivate() {
    this.#shell.grid.show(false);
    this.#points = [];
    this.#next = null;
    this.#layer.replaceChildren();
  }

  /** @param {Pointer | null} pointer */
  hover(pointer) {
    this.#at = pointer && pointer.at;
    this.#next = pointer && this.#snapped(pointer);
    this.#show();
  }

  /** @param {Pointer} pointer */
  down(pointer) {
    if (!this.#points.length && !this.#form.isOpenEnded) this.#points = [this.#snapped(pointer)];
    this.hover(pointer);
    return true;
  }

  /** @param {Pointer} pointer */
  drag(pointer) {
    this.hover(pointer);
  }

  /** @param {Pointer} pointer */
  up(pointer) {
    const points = this.#points;
    const next = this.#snapped(pointer);
    const isAt = (/** @type {Point | undefined} */ point) =>
      point !== undefined &&
      (distance(point, next) === 0 ||
        distance(this.#shell.view.toScreen(point), pointer.screen) < pointer.reach);
    if (!this.#form.isOpenEnded) {
      if (points.length && !isAt(points[0])) this.#finish([points[0], next]);
    } else if (!isAt(points[0]) && !isAt(points.at(-1))) points.push(next);
    else if (points.length > 2) this.#finish(points);
    this.#show();
  }

  /** A second finger has come, to zoom. A polygon's corners stay. */
  cancel() {
    if (!this.#form.isOpenEnded) this.#points = [];
    this.hover(null);
  }

  /** @param {KeyboardEvent} event */
  key({ key }) {
    if (!this.#points.length) return false;
    if (key === "Escape") this.#points = [];
    else if (key === "Backspace" || key === "Delete") this.#points.pop();
    else if (key === "Enter" && this.#points.length > 2) this.#finish(this.#points);
    else return false;
    this.#show();
    return true;
  }

  /** @param {string | null} role */
  #choose(role) {
    this.#role = role;
    this.#show();
  }

  /** @param {Pointer} pointer */
  #snapped(pointer) {
    const snap = new Snap(this.#shell, this.#parts.all, pointer);
    const [first] = this.#points;
    return first ? this.#form.next(snap, pointer.at, first) : snap.point(pointer.at);
  }

  /** @param {Point[]} points */
  async #finish(points) {
    const { toolbar } = this.#shell;
    const fields = { form: this.#form.name.toLowerCase(), points, role: this.#role };
    this.#points = [];
    this.#next = null;
    try {
      const isFirst = !this.#parts.hasOutline;
      if (isFirst) this.#holdViewUntilSolved();
      this.#parts.selected = (await this.#parts.edit("add-shape", fields)).part;
      dismiss("tools");
      // An outline alone has no net, so the tool stays at hand for a hole.
      if (isFirst) this.#choose(null);
      else if (toolbar.active === this) toolbar.activate();
    } catch (error) {
      notify("tools", `The shape was not added. ${messageOf(error)}`);
    }
  }

  /** So that the sheet stays as it is for the next shape, which may go round this one. */
  #holdViewUntilSolved() {
    this.#letGo ??= this.#shell.view.hold();
  }

  #release() {
    const letGo = this.#letGo;
    this.#letGo = null;
    letGo?.();
  }

  #show() {
    const { view, toolbar, answers } = this.#shell;
    if (toolbar.active !== this) return;
    const role = this.#role ?? (this.#parts.hasOutline ? "hole" : "outline");
    for (const own of this.#roleButtons) own.ariaPressed = String(own.value === role);
    const isReplacing = role === "outline" && this.#parts.hasOutline;
    const usualAim = AIMS[role] ?? this.#shell.answers.wording.say(role);
    const aim = isReplacing ? "Draw an outline in place of this one" : usualAim;
    const isLone = role === "hole" && this.#parts.all.length === 1;
    toolbar.setHint(`${aim}: ${this.#form.how}.${isLone ? " Or click edges with Select." : ""}`);

    const points = this.#next ? [...this.#points, this.#next] : this.#points;
    const marks = [];
    if (points.length > 1) marks.push(linesMark(view, [this.#form.line(points)], "draft"));
    marks.push(...points.map((point) => dotMark(view, point, "handle")));
    if (this.#next && this.#at) {
      const words = points.length > 1 ? this.#form.size(points) : this.#next.map(shown).join(", ");
      marks.push(sizeMark(view, this.#at, `${words} ${answers.units}`));
    }
    this.#layer.replaceChildren(...marks);
  }
}
