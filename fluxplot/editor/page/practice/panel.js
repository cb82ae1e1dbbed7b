/** The panel beside the picture: what to do, the buttons, and the result of a check. */

import { button, html } from "../dom.js";

/** @typedef {import("./practice.js").Check} Check */
/** @typedef {import("./practice.js").Fault} Fault */
/** @typedef {{label: string, text: string}} Row */

/**
 * @typedef {object} Actions
 * @property {() => unknown} check
 * @property {() => unknown} reveal
 * @property {() => unknown} hint
 * @property {() => unknown} download
 * @property {(file: File) => unknown} open
 * @property {() => unknown} clear
 * @property {(fault: Fault | null) => unknown} pick
 */

export class Panel {
  #result = html("div", { class: "result", role: "status" });
  #answer = html("dl", { class: "answer", "aria-live": "polite" });
  #steps = html("ol", { class: "steps" }, ...steps());
  #mirrors = html("input", { type: "checkbox" });
  #hint = html("label", {}, this.#mirrors, "Hint: show the lines of symmetry");
  #check;
  #reveal;
  /** @type {HTMLButtonElement[]} */
  #needLines;
  #actions;

  /**
   * @param {HTMLElement} element
   * @param {Actions} actions
   */
  constructor(element, actions) {
    this.element = element;
    this.#actions = actions;
    this.#check = button("Check", actions.check, { class: "primary" });
    this.#reveal = button("Reveal the net", actions.reveal);
    this.#mirrors.addEventListener("change", actions.hint);

    const picker = html("input", { type: "file", accept: ".json", id: "sketch-file", hidden: "" });
    picker.addEventListener("change", () => {
      if (picker.files?.[0]) actions.open(picker.files[0]);
      picker.value = ""; // so that the same file can be picked again
    });
    const download = button("Download sketch", actions.download);
    const clear = button("Clear", actions.clear);
    this.#needLines = [download, clear];

    element.id = "practice";
    element.append(
      html("h2", { "data-says": "sketch" }),
      html("div", { class: "buttons" }, this.#check, this.#reveal),
      this.#hint,
      this.#steps,
      this.#answer,
      this.#result,
      html("div", { class: "buttons files" }, download, button("Open sketch", () => picker.click()), clear, picker),
    );
  }

  get wantsMirrors() {
    return this.#mirrors.checked;
  }

  /**
   * @param {{has_mirrors: boolean, answer: Row[]}} sheet
   */
  showSheet({ has_mirrors, answer }) {
    this.#hint.hidden = !has_mirrors;
    this.#reveal.textContent = answer.length ? "Hide the net" : "Reveal the net";
    this.#answer.replaceChildren(...definitions(answer));
  }

  /** @param {{hasLines: boolean, isChecking: boolean}} state */
  showState({ hasLines, isChecking }) {
    for (const element of this.#needLines) element.disabled = !hasLines;
    this.#check.textContent = isChecking ? "Checking…" : "Check";
  }

  /** @param {Check | null} check */
  showCheck(check) {
    this.#steps.hidden = check !== null;
    if (!check) return this.#result.replaceChildren();
    const score = html("strong", {}, `${check.score} of 100`);
    this.#result.replaceChildren(
      html("p", { class: "changed" }, "The sketch has changed. Check it again."),
      html("p", { class: "score" }, score, ` ${check.verdict}`),
      html("dl", {}, ...definitions(check.counts)),
      check.faults.length
        ? html("ol", { class: "faults", "aria-label": "Advice" }, ...check.faults.map((fault) => this.#advice(fault)))
        : html("p", { class: "remark" }, "There is nothing to mend."),
    );
  }

  /** @param {Fault} fault */
  #advice(fault) {
    const item = html("li", { class: fault.kind, tabindex: 0 }, html("b", {}, fault.name), fault.advice);
    for (const type of ["pointerenter", "focus"]) item.addEventListener(type, () => this.#actions.pick(fault));
    for (const type of ["pointerleave", "blur"]) item.addEventListener(type, () => this.#actions.pick(null));
    return item;
  }
}

function steps() {
  return [
    html("li", {}, "Choose the whole body, or one part between lines of symmetry."),
    html("li", { "data-says": "equipotentials_step" }),
    html("li", { "data-says": "flow_lines_step" }),
    html("li", {}, "Press Check. Lines need not be neat, and Shift draws a straight one."),
  ];
}

/** @param {Row[]} rows */
function definitions(rows) {
  return rows.flatMap(({ label, text }) => [html("dt", {}, label), html("dd", {}, text)]);
}
