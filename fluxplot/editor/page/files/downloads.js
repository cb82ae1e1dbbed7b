/** The menu of downloads. */

import { messageOf } from "../api.js";
import { button, find, html, part } from "../dom.js";
import { dismiss, notify } from "../notices.js";

const FORMATS = { PNG: "this figure", SVG: "this figure", PDF: "this figure", JSON: "the report" };
const KEPT_FOR = 60_000; // ms for the browser to take a download

/**
 * @param {import("../shell.js").Shell} shell
 * @param {import("./saving.js").Saving} saving
 */
export function setUpDownloads({ api, text, answers }, saving) {
  const menu = find("download", HTMLDetailsElement);

  /** @param {string} format */
  async function downloadAs(format) {
    menu.classList.add("working");
    try {
      await text.settled();
      const fields = { text: text.value, figure: answers.good?.figure };
      offer(await api.file("download", { ...fields, format: format.toLowerCase() }));
      dismiss("download");
    } catch (error) {
      notify("download", `There is no ${format} to download. ${messageOf(error)}`);
    }
    menu.classList.remove("working");
  }

  /**
   * @param {string} format
   * @param {string} content
   * @param {() => unknown} action
   */
  function addItem(format, content, action) {
    const item = button(format, action, { "aria-label": format });
    item.append(html("small", {}, content));
    part("downloads").append(item);
  }

  for (const [format, content] of Object.entries(FORMATS)) {
    addItem(format, content, () => downloadAs(format));
  }
  addItem("YAML", "the text", () => saving.download());

  function close() {
    menu.open = false;
    menu.querySelector("summary")?.focus();
  }
  part("downloads").addEventListener("click", close);
  menu.addEventListener("keydown", (event) => event.key === "Escape" && close());
  document.addEventListener("pointerdown", ({ target }) => {
    if (!(target instanceof Node && menu.contains(target))) menu.open = false;
  });
}

/**
 * This needs no server.
 * @param {string} text
 * @param {string} name
 */
export function downloadText(text, name) {
  offer(new File([text], name));
}

/** @param {File} file */
function offer(file) {
  const href = URL.createObjectURL(file);
  html("a", { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_FOR);
}
