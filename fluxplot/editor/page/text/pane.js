/**
 * The text on the page: a real textarea with clear letters, over a coloured and numbered copy.
 * The copy sets the size of both, so they scroll as one.
 */

import { find, html, part } from "../dom.js";
import { sharedEnds } from "./difference.js";
import { highlighted } from "./highlight.js";

const PAUSE = 1000; // ms without typing, after which a new step of undo begins

export class TextPane {
  #area = find("text", HTMLTextAreaElement);
  #copy = part("text-copy");
  #scroller = part("text-scroller");
  /** @type {string[]} */
  #lines = [];
  #typing = { kind: "", time: 0 };
  #source;

  /** @param {import("./source.js").Source} source */
  constructor(source) {
    this.#source = source;
    this.#area.addEventListener("input", (event) => this.#typed(event));
    this.#area.addEventListener("keydown", (event) => this.#keepIndent(event));
    this.#area.addEventListener("pointerdown", () => (this.#typing.time = 0));
    source.changed.listen((change) => this.#show(change));
    source.selected.listen(({ start, end, focus }) => this.#select(start, end, focus));
  }

  /** @param {number | null} line Counted from 1 */
  markFault(line) {
    this.#mark("faulty", line === null ? null : Math.min(line, this.#lines.length) - 1);
  }

  /** @param {Event} event */
  #typed(event) {
    const kind = event instanceof InputEvent ? event.inputType : "";
    const isOneKey = /^(insertText|insertComposition|deleteContent)/.test(kind);
    const isSoon = event.timeStamp - this.#typing.time < PAUSE;
    if (!(isOneKey && isSoon && kind === this.#typing.kind)) this.#typing = { kind, time: 0 };
    this.#typing.time = event.timeStamp;
    this.#source.replace(this.#area.value, this.#typing, "typing");
  }

  /**
   * Enter starts the new line under the old one's text, since YAML lives by its indents.
   * @param {KeyboardEvent} event
   */
  #keepIndent(event) {
    if (event.key !== "Enter" || event.isComposing || event.ctrlKey || event.metaKey) return;
    const { value, selectionStart, selectionEnd } = this.#area;
    const line = value.slice(0, selectionStart).split("\n").at(-1) ?? "";
    const indent = " ".repeat(line.search(/[^ ]|$/));
    if (!indent) return;
    event.preventDefault();
    this.#area.setRangeText(`\n${indent}`, selectionStart, selectionEnd, "end");
    this.#typed(event);
    this.#reveal(this.#lineAt(this.#area.selectionEnd));
  }

  /** @param {import("./source.js").Change} change */
  #show({ cause, before }) {
    const text = this.#source.value;
    this.#copyLines(text.split("\n"));
    this.#mark("pointed", null);
    if (this.#area.value === text) return; // it was typed here
    this.#area.value = text;
    const caret = cause === "opening" ? 0 : text.length - sharedEnds(before, text).tail;
    this.#area.setSelectionRange(caret, caret);
    if (cause !== "opening") this.#mark("pointed", this.#lineAt(Math.max(caret - 1, 0)));
    this.#reveal(this.#lineAt(caret));
  }

  /** @param {string[]} lines */
  #copyLines(lines) {
    const { head, tail } = sharedEnds(this.#lines, lines);
    const rows = [...this.#copy.children];
    const fresh = document.createDocumentFragment();
    for (const line of lines.slice(head, lines.length - tail)) {
      fresh.append(html("div", {}, ...highlighted(line)));
    }
    this.#copy.insertBefore(fresh, rows[head] ?? null);
    for (const row of rows.slice(head, rows.length - tail)) row.remove();
    this.#lines = lines;
  }

  /**
   * @param {number} start
   * @param {number} end
   * @param {boolean} focus
   */
  #select(start, end, focus) {
    this.#area.setSelectionRange(start, end);
    if (focus) {
      this.#area.focus({ preventScroll: true });
      this.#scroller.scrollIntoView({ block: "nearest" });
    }
    this.#mark("pointed", this.#lineAt(start));
    this.#reveal(this.#lineAt(start));
  }

  /**
   * Scroll the text to a line. The page itself stays, for a drag may be under way.
   * @param {number} index
   */
  #reveal(index) {
    const row = this.#copy.children[index].getBoundingClientRect();
    const frame = this.#scroller.getBoundingClientRect();
    if (row.top < frame.top || row.bottom > frame.bottom) {
      this.#scroller.scrollTop += row.top - frame.top - frame.height / 2;
    }
  }

  /** @param {number} offset */
  #lineAt(offset) {
    return this.#source.value.slice(0, offset).split("\n").length - 1;
  }

  /**
   * @param {string} name A class that one line at most has
   * @param {number | null} index
   */
  #mark(name, index) {
    this.#copy.querySelector(`.${name}`)?.classList.remove(name);
    if (index !== null) this.#copy.children[index]?.classList.add(name);
  }
}
