/** The usual tool: pick a part, drag it, and click an edge or the solid for its form. */

import { messageOf } from "../api.js";
import { button } from "../dom.js";
import { notify } from "../notices.js";
import { conditionForm } from "./condition.js";
import { Drag, pointTo } from "./drag.js";
import { materialForm } from "./material.js";
import { handleMarks, linesMark, outlineMark, sizeMark } from "./overlay.js";
import { distance, offeredHandles, pick } from "./picking.js";
import { Popover } from "./popover.js";

/** @typedef {import("./picking.js").Pick} Pick */
/** @typedef {import("../picture/toolbar.js").Pointer} Pointer */

export class SelectTool {
  name = "Select";
  icon = "M6 3v16l4.5-4 3 6.5 2.5-1.2-3-6.3h6z";
  options = button("", () => this.#delete());

  /** @type {Pick | null} */
  #hovered = null;
  /** @type {{pick: Pick, pointer: Pointer} | null} */
  #press = null;
  /** @type {Drag | null} */
  #drag = null;
  /** @type {Pick | null} What the open form is about */
  #subject = null;
  #trouble = "";
  #popover;
  #layer;
  #shell;
  #parts;

  /**
   * @param {import("../shell.js").Shell} shell
   * @param {import("./parts.js").Parts} parts
   */
  constructor(shell, parts) {
    this.#shell = shell;
    this.#parts = parts;
    this.#layer = shell.view.addOverlay();
    this.#popover = new Popover(shell, () => this.#show());
    shell.view.changed.listen(() => this.#show());
    shell.answers.wording.changed.listen(() => this.#show());
    parts.changed.listen(() => this.#show());
    shell.text.changed.listen(({ cause }) => {
      if (cause !== "drag") this.#trouble = "";
    });
  }

  activate() {
    this.#show();
  }

  deactivate() {
    this.#popover.close();
    this.#hovered = null;
    this.#layer.replaceChildren();
    pointTo(this.#shell, null);
  }

  /** @param {Pointer | null} pointer */
  hover(pointer) {
    this.#hovered = pointer && pick(this.#shell.view, this.#parts, pointer);
    this.#show();
  }

  /** @param {Pointer} pointer */
  down(pointer) {
    const found = pick(this.#shell.view, this.#parts, pointer);
    const wasOpen = this.#popover.isOpen;
    this.#trouble = "";
    pointTo(this.#shell, null);
    this.#popover.close();
    // A press on the solid that closes a form does not open another.
    const isDismissal = wasOpen && found?.edge === undefined && !found?.handle;
    this.#press = found && !isDismissal ? { pick: found, pointer } : null;
    return Boolean(this.#press && found && this.#handleOf(found));
  }

  /** @param {Pointer} pointer */
  drag(pointer) {
    if (!this.#press) return;
    const { pick: found, pointer: start } = this.#press;
    const handle = this.#handleOf(found);
    const isStill = !this.#drag && distance(start.screen, pointer.screen) < start.reach / 2;
    if (!handle || isStill) return;
    this.#drag ??= new Drag(this.#shell, this.#parts, found.part, handle, start);
    this.#parts.selected = found.part.name;
    this.#hovered = null;
    this.#drag.move(pointer);
    this.#show();
  }

  /** @param {Pointer} pointer */
  up(pointer) {
    if (this.#drag) this.#endDrag(true);
    else this.tap(pointer);
  }

  cancel() {
    this.#endDrag(false);
  }

  /** @param {Pointer} pointer */
  tap({ screen }) {
    const found = (this.#subject = this.#press?.pick ?? null);
    this.#parts.selected = found?.part.name ?? null;
    this.#show();
    if (!found) return;
    const { part, edge, handle } = found;
    this.#shell.text.select(...part.span, false);
    const isSolid = part.role === "outline" && edge === undefined && !handle;
    if (part.role === "region" || isSolid) {
      this.#popover.open(screen, materialForm(this.#parts, part));
    } else if (edge !== undefined) {
      this.#popover.open(screen, conditionForm(this.#parts, part, edge));
    }
  }

  /** @param {KeyboardEvent} event */
  key({ key }) {
    if (!this.#parts.selected) return false;
    if (key === "Delete" || key === "Backspace") this.#delete();
    else if (key !== "Escape") return false;
    else if (this.#popover.isOpen) this.#popover.close();
    else this.#parts.selected = null;
    this.#show();
    return true;
  }

  /**
   * What a drag from here would move. The solid itself is left for panning.
   * @param {Pick} found
   */
  #handleOf({ part, handle, edge }) {
    const isMovable = part.role === "hole" || (part.role === "region" && this.#isSelected(part));
    if (handle || (edge === undefined && !isMovable)) return handle;
    const name = (edge !== undefined && part.edges[edge].handle) || "whole";
    return part.handles.find((other) => other.name === name);
  }

  /** @param {import("./parts.js").Part} part */
  #isSelected(part) {
    return part.name === this.#parts.selected;
  }

  /** @param {boolean} isKept */
  async #endDrag(isKept) {
    const drag = this.#drag;
    this.#drag = this.#press = null;
    await drag?.end(isKept);
    this.#trouble = (isKept && drag?.trouble) || "";
    this.#show();
  }

  async #delete() {
    const part = this.#parts.named(this.#parts.selected);
    if (!part || part.drawn) return;
    this.#parts.selected = this.#hovered = null;
    this.#popover.close();
    this.#shell.view.element.focus({ preventScroll: true });
    await this.#parts.edit("delete-part", { part: part.name }).catch((error) => {
      notify("tools", `The ${part.name} was not deleted. ${messageOf(error)}`);
    });
  }

  #show() {
    const { view, toolbar, answers } = this.#shell;
    if (toolbar.active !== this) return;
    const selected = this.#parts.named(this.#parts.selected);
    const focus = this.#popover.isOpen ? this.#subject : this.#hovered;
    const focused = this.#parts.named(focus?.part.name ?? null);
    const edge = focus?.edge === undefined ? undefined : focused?.edges[focus.edge];
    const isWhole = focused?.edges.length === 2 && focused.handles.some(({ center }) => center);

    const marks = [];
    if (focused && edge) {
      const lit = isWhole ? focused.edges : [edge];
      marks.push(linesMark(view, lit.map(({ points }) => points), "lit"));
    }
    if (selected) marks.push(outlineMark(view, selected, "selected"));
    const grabbable = focus && this.#handleOf(focus);
    for (const part of new Set([grabbable ? focused : undefined, selected])) {
      // A hole is dragged from anywhere inside, and a dot in its middle would hide its label.
      const hidesDot = part?.role === "hole" && !this.#drag;
      const handles = part ? offeredHandles(part, this.#parts) : [];
      marks.push(...handleMarks(view, handles.filter(({ name }) => !hidesDot || name !== "whole")));
    }
    const drag = this.#drag;
    if (drag) marks.push(sizeMark(view, drag.at, `${drag.size} ${answers.units}`));
    this.#layer.replaceChildren(...marks);

    this.options.textContent = `Delete ${selected?.name ?? ""}`;
    this.options.hidden = !selected || selected.drawn;
    toolbar.setCursor(drag ? "grabbing" : edge ? "pointer" : grabbable ? "grab" : "");
    toolbar.setHint(drag?.trouble || this.#trouble || this.#nextStep());
  }

  get hint() {
    return this.#shell.answers.wording.say("select");
  }

  #nextStep() {
    const { all, hasOutline } = this.#parts;
    if (!hasOutline) return "Choose Rectangle, Circle or Polygon, and draw the outline.";
    if (all.length > 1 || this.#shell.answers.good) return this.hint;
    return this.#shell.answers.wording.say("second_condition");
  }
}
