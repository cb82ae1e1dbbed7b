/** The dials above the text: one for each parameter, and one for N. */

import { messageOf } from "../api.js";
import { part, setAttributes } from "../dom.js";
import { dismiss, notify } from "../notices.js";
import { Dial } from "./dial.js";
import { ParameterRow } from "./parameter.js";

const USUAL_MOST_INCREMENTS = 30;
const MOST_INCREMENTS = 200;

/** @param {import("../shell.js").Shell} shell */
export function setUpParameters(shell) {
  const { text, answers } = shell;
  /** @type {Map<string, ParameterRow>} */
  let rows = new Map();
  const increments = incrementsDial(shell);

  function usualSize() {
    const sizes = answers.latest?.parameters?.map(({ number }) => Math.abs(number ?? 0)) ?? [];
    return Math.max(0, ...sizes) || 1;
  }

  /** @param {string[]} names */
  function arrange(names) {
    if (increments.element.isConnected && names.join() === [...rows.keys()].join()) return;
    const rowOf = (/** @type {string} */ name) =>
      rows.get(name) ?? new ParameterRow(name, text, usualSize);
    rows = new Map(names.map((name) => [name, rowOf(name)]));
    const elements = [...rows.values()].map((row) => row.dial.element);
    part("parameters").replaceChildren(...elements, increments.element);
  }

  text.changed.listen(({ cause, before }) => {
    for (const row of rows.values()) row.follow(before);
    if (cause !== "history") return;
    for (const row of rows.values()) row.dial.finish();
    increments.finish();
  });

  answers.arrived.listen(async ({ parameters, N, text: answered }) => {
    await text.settled();
    if (answered !== text.value) return;
    if (parameters) arrange(parameters.map(({ name }) => name));
    for (const parameter of parameters ?? []) rows.get(parameter.name)?.update(parameter);
    const symbol = answers.wording.say("increments_symbol");
    increments.rename(rows.has(symbol) ? "increments" : symbol);
    increments.element.title = answers.wording.say("increments");
    if (N) increments.show(N);
    increments.element.hidden = !answers.good;
  });
}

/** @param {import("../shell.js").Shell} shell */
function incrementsDial({ api, text, answers }) {
  /** @type {import("./dial.js").Setter} */
  function set(numeral, run, cause) {
    const rewrite = async (/** @type {string} */ before) =>
      (await api.call("set-increments", { text: before, increments: Number(numeral) })).text;
    text.rewrite(rewrite, run, cause).then(
      () => dismiss("increments"),
      (error) => {
        const symbol = answers.wording.say("increments_symbol");
        notify("increments", `${symbol} was not changed. ${messageOf(error)}`);
      },
    );
  }

  /** @param {number} N */
  function rangeFor(N) {
    const max = N < USUAL_MOST_INCREMENTS ? USUAL_MOST_INCREMENTS : 2 * N;
    return { min: 1, max: Math.min(max, MOST_INCREMENTS), step: 1 };
  }

  const dial = new Dial("N", rangeFor, set);
  setAttributes(dial.field, { min: 1, max: MOST_INCREMENTS, step: 1 });
  return dial;
}
