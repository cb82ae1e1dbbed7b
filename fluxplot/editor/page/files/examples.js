/** The start screen: a blank section, a drawing, or one of the bundled examples. */

import { messageOf } from "../api.js";
import { button, html, part } from "../dom.js";
import { notify } from "../notices.js";

/** @typedef {{name: string, title: string, group: string | null}} Example */
/** @typedef {{label: string, remark: string, text: string}} Blank */

/** @type {[string, RegExp][]} An example with no `group` goes under the first that its name fits */
const GROUPS = [
  ["The textbook's examples", /^(example|figure)-/],
  ["Real sections", /^(?!\d|table-)/],
  ["The textbook's problems", /^\d/],
  ["Table 4.1", /./],
];

/**
 * @param {import("../shell.js").Shell} shell
 * @param {Example[]} examples
 * @param {Blank[]} blanks
 */
export function showExamples(shell, examples, blanks) {
  const dialog = html("dialog", { class: "start", "aria-label": "Start a section" });

  /** @param {Example} example */
  async function open({ name }) {
    try {
      shell.begin((await shell.api.call("example", { name })).text);
    } catch (error) {
      notify("opening", `${name} was not opened. ${messageOf(error)}`);
    }
  }

  const ways = html(
    "div",
    { class: "cards ways" },
    ...blanks.map(({ label, remark, text }) => card(label, remark, () => shell.begin(text))),
    card("From a drawing", "A DXF file or a picture", () => part("import").click()),
  );
  const isBegun = shell.text.value !== blanks[0].text;
  if (isBegun) ways.prepend(card("Carry on", "With the present text", () => {}));
  const headings = new Set([...GROUPS.map(([heading]) => heading), ...examples.map(groupOf)]);
  const groups = [...headings].map((heading) => {
    const own = examples.filter((example) => groupOf(example) === heading);
    const cards = own.map((example) => exampleCard(example, () => open(example)));
    return html("section", {}, html("h3", {}, heading), html("div", { class: "cards" }, ...cards));
  });
  const close = button("Close", () => dialog.close());
  const head = html("div", { class: "start-head" }, html("h2", {}, "Start a section"), close);
  dialog.append(head, ways, ...groups);

  dialog.addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.closest("button")) dialog.close();
  });
  dialog.addEventListener("close", () => dialog.remove());
  document.body.appendChild(dialog).showModal();
  ways.querySelector("button")?.focus();
}

/** @param {Example} example */
function groupOf({ name, group }) {
  return group ?? GROUPS.find(([, fits]) => fits.test(name))?.[0] ?? "";
}

/**
 * @param {Example} example Its title is mostly like "Problem 4S.1: long furnace"
 * @param {() => unknown} action
 */
function exampleCard({ name, title }, action) {
  const [, source = name, subject = title] = /^(.*?): (.*)$/.exec(title) ?? [];
  return card(subject.charAt(0).toUpperCase() + subject.slice(1), source, action);
}

/**
 * @param {string} heading
 * @param {string} remark
 * @param {() => unknown} action
 */
function card(heading, remark, action) {
  const element = button("", action);
  element.append(html("b", {}, heading), html("small", {}, remark));
  return element;
}
