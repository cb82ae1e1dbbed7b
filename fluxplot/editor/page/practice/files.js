/** A sketch as a file, in the form that `fluxplot grade` reads. */

import { messageOf } from "../api.js";
import { downloadText } from "../files/downloads.js";
import { dismiss, notify } from "../notices.js";
import { KINDS } from "./sketch.js";

/**
 * @param {import("../shell.js").Shell} shell
 * @param {import("./sketch.js").Sketch} sketch
 */
export function downloadSketch({ answers }, sketch) {
  const content = {
    title: answers.good?.title,
    units: answers.units || undefined,
    ...Object.fromEntries(KINDS.map((kind) => [answers.wording.say(`${kind}_key`), sketch.lines[kind]])),
    strips_per_lane: sketch.lines.strips_per_lane,
  };
  downloadText(`${JSON.stringify(content)}\n`, "sketch.json");
}

/**
 * The file's lines replace the sketch, as one step of undo.
 * @param {import("../shell.js").Shell} shell
 * @param {import("./sketch.js").Sketch} sketch
 * @param {File} file
 */
export async function openSketch({ api, text }, sketch, file) {
  try {
    const fields = { text: text.value, sketch: objectIn(await file.text()) };
    const { equipotentials, flow_lines, strips_per_lane } = await api.call("open-sketch", fields);
    sketch.replace({ equipotentials, flow_lines, strips_per_lane });
    dismiss("sketch");
  } catch (error) {
    notify("sketch", `${file.name} was not opened. ${messageOf(error)}`);
  }
}

/**
 * The JSON object in a text, or else an empty one, of which the server says what a sketch is.
 * @param {string} text
 */
function objectIn(text) {
  try {
    const content = JSON.parse(text);
    return content?.constructor === Object ? content : {};
  } catch {
    return {};
  }
}
