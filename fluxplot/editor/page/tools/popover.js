/** A small form beside the place that was clicked, and the boxes that such forms are made of. */

import { messageOf } from "../api.js";
import { button, html, part } from "../dom.js";

/** @typedef {{key: string, label: string, unit: string, optional: boolean, hint: string}} Field */

/**
 * @typedef {object} Content
 * @property {string} title
 * @property {(run: (edit: Promise<unknown>) => void) => HTMLElement[]} rows `run` awaits an edit
 * @property {() => Promise<unknown>} [apply]
 */

const GAP = 14; // pixels from the pointer, and from the window's sides

export class Popover {
  /** @type {HTMLElement | null} */
  #element = null;
  /** @type {Promise<Content> | null} */
  #awaited = null;
  #view;
  #onChange;

  /**
   * @param {import("../shell.js").Shell} shell
   * @param {() => void} onChange Called when it opens or closes
   */
  constructor({ view, text }, onChange) {
    this.#view = view;
    this.#onChange = onChange;
    text.changed.listen(() => this.close()); // it may now be about another part
  }

  get isOpen() {
    return this.#awaited !== null;
  }

  /**
   * @param {import("./parts.js").Point} screen
   * @param {Promise<Content>} awaited
   */
  async open(screen, awaited) {
    this.#awaited = awaited;
    this.#onChange();
    const content = await awaited.catch((error) => note("Mend the text first", messageOf(error)));
    if (this.#awaited !== awaited) return;
    const form = (this.#element = this.#form(content));
    document.body.append(form);
    const picture = part("canvas").getBoundingClientRect();
    const { width, height } = form.getBoundingClientRect();
    const [x, y] = [picture.x + screen[0], picture.y + screen[1]];
    const left = x + GAP + width < innerWidth ? x + GAP : x - GAP - width;
    const isBeside = left >= 0;
    const top = isBeside ? y - height / 3 : y + 2 * GAP;
    form.style.left = `${isBeside ? left : (innerWidth - width) / 2}px`;
    form.style.top = `${Math.max(Math.min(top, innerHeight - height - GAP), GAP)}px`;
    form.focus({ preventScroll: true });
  }

  close() {
    const hadFocus = this.#element?.contains(document.activeElement);
    this.#element?.remove();
    this.#element = this.#awaited = null;
    if (hadFocus) this.#view.element.focus({ preventScroll: true });
    this.#onChange();
  }

  /** @param {Content} content */
  #form({ title, rows, apply }) {
    const attributes = { class: "popover", role: "dialog", "aria-label": title, tabindex: -1 };
    const form = html("form", attributes);
    const fault = html("p", { class: "trouble", "aria-live": "assertive" });
    const run = (/** @type {Promise<unknown>} */ edit) =>
      edit.then(
        () => form.isConnected && this.close(),
        (error) => (fault.textContent = messageOf(error)),
      );
    const close = button("✕", () => this.close(), { class: "plain", "aria-label": "Close" });
    form.append(html("div", { class: "title" }, html("h2", {}, title), close), ...rows(run), fault);
    if (apply) form.append(html("button", { class: "primary" }, "Apply"));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (apply) run(apply());
    });
    form.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.close();
      // Until a box has the focus, Delete is still the picture's.
      if (event.target === form && ["Delete", "Backspace"].includes(event.key)) {
        this.#view.element.dispatchEvent(new KeyboardEvent("keydown", { key: event.key }));
      }
    });
    return form;
  }
}

/**
 * @param {string} title
 * @param {string} text
 * @returns {Content}
 */
export function note(title, text) {
  return { title, rows: () => [html("p", {}, text)] };
}

/**
 * A box for each field. What is typed goes into `values`, so it outlasts the box.
 * @param {Field[]} fields
 * @param {Record<string, string>} values
 */
export function boxes(fields, values) {
  return fields.map(({ key, label, unit, hint }) => {
    const attributes = { type: "text", "aria-label": label, autocapitalize: "off" };
    const box = html("input", { ...attributes, placeholder: hint });
    box.value = values[key] ?? "";
    box.addEventListener("input", () => (values[key] = box.value));
    return html("label", { class: "box" }, html("span", {}, label), box, html("small", {}, unit));
  });
}

/**
 * @param {string} label
 * @param {boolean} isChecked
 * @returns {[HTMLLabelElement, HTMLInputElement]}
 */
export function tick(label, isChecked) {
  const box = html("input", { type: "checkbox" });
  box.checked = isChecked;
  return [html("label", { class: "tick" }, box, label), box];
}
