/** A file that is dropped on the page, or picked: a DXF file, a picture or a geometry file. */

import { messageOf } from "../api.js";
import { find, part } from "../dom.js";
import { notify } from "../notices.js";

const MOST_MEGABYTES = 23; // in base 64, this just fits in a request

/** @param {import("../shell.js").Shell} shell */
export function setUpImporting(shell) {
  const picker = find("import-file", HTMLInputElement);
  part("import").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    take(shell, picker.files?.[0]);
    picker.value = ""; // so that the same file can be picked again
  });

  const hasFiles = (/** @type {DragEvent} */ event) => event.dataTransfer?.types.includes("Files");
  document.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  document.addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) document.body.classList.remove("dropping");
  });
  document.addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    if (!hasFiles(event) || event.defaultPrevented) return;
    event.preventDefault();
    take(shell, event.dataTransfer?.files[0]);
  });
}

/**
 * @param {import("../shell.js").Shell} shell
 * @param {File | undefined} file
 */
async function take(shell, file) {
  if (!file) return;
  document.querySelector("dialog")?.close();
  notify("opening", `Reading ${file.name}…`);
  try {
    if (file.size > MOST_MEGABYTES * 2 ** 20) {
      throw new Error(`It is over ${MOST_MEGABYTES} MB. Export just the section.`);
    }
    if (/\.ya?ml$/i.test(file.name)) return shell.begin(await file.text(), `${file.name} is open.`);
    const { physics } = shell.answers.wording;
    const answer = await shell.api.call("drop", { name: file.name, data: await base64(file), physics });
    shell.begin(answer.text, [`The text now reads ${answer.name}.`, ...answer.remarks].join(" "));
  } catch (error) {
    notify("opening", `${file.name} was not imported. ${messageOf(error)}`);
  }
}

/**
 * @param {File} file
 * @returns {Promise<string>}
 */
function base64(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}
