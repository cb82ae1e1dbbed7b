/** The file that is being edited: open it, keep its draft, and save it. */

import { messageOf } from "../api.js";
import { part } from "../dom.js";
import { ask, dismiss, notify } from "../notices.js";
import { withPlainLineEnds } from "../text/source.js";
import { downloadText } from "./downloads.js";
import { Draft } from "./draft.js";

/** @typedef {{text: string, version: string | null}} Content A new file has no version */
/** @typedef {Content & {name: string, path: string}} FileOnDisk */

export class Saving {
  /** @type {Content} The file as it was last read or written */
  #saved = { text: "", version: null };
  /** @type {string | null} The version that the text came from; any other is asked about */
  #base = null;
  #isDraftSafe = true;
  /** @type {Promise<void>} */
  #saves = Promise.resolve();
  #draft;
  #shell;
  #file;

  /**
   * @param {import("../shell.js").Shell} shell
   * @param {FileOnDisk | null} file With none, Save is a download
   * @param {string} blank The text to begin with, if there is no file
   */
  constructor(shell, file, blank) {
    this.#shell = shell;
    this.#file = file;
    this.#draft = new Draft(file?.path ?? "");
    this.name = file?.name ?? "section.yaml";
    part("file-name").textContent = this.name;
    part("file-name").title = file?.path ?? "There is no file, so Save downloads the text.";
    this.#open(file ?? { text: blank, version: null });

    part("save").addEventListener("click", () => this.save());
    document.addEventListener("keydown", (event) => {
      if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "s") return;
      event.preventDefault();
      if (!document.querySelector("dialog:modal")) this.save();
    });
    window.addEventListener("focus", () => this.#followFile());
    window.addEventListener("beforeunload", (event) => {
      if (!this.#isDraftSafe) event.preventDefault();
    });
  }

  get isEdited() {
    return this.#shell.text.value !== this.#saved.text;
  }

  /** Saves take turns, or the second would take the first for a change made outside. */
  save() {
    this.#saves = this.#saves
      .then(() => this.#write())
      .catch((error) => {
        const download = { "Download the text": () => this.download() };
        notify("saving", `${this.name} was not written. ${messageOf(error)}`, download);
      });
  }

  download() {
    downloadText(this.#shell.text.value, this.name);
  }

  /** @param {Content} content */
  #open(content) {
    const { text } = this.#shell;
    const edits = this.#draft.read();
    text.open(content.text);
    this.#agree(content);
    text.changed.listen(() => this.#keep());
    if (!edits || edits.text === text.value) return;

    this.#base = edits.version;
    text.replace(edits.text);
    const hasChanged = content.version !== null && edits.version !== content.version;
    const warning = hasChanged ? ` ${this.name} has changed since you made them.` : "";
    const discard = hasChanged ? "Load the file" : "Discard them";
    notify("opening", `Your unsaved edits are back.${warning}`, {
      [discard]: () => this.#load(this.#saved),
    });
  }

  async #write() {
    await this.#shell.text.settled();
    const text = this.#shell.text.value;
    if (!this.#file) {
      this.download();
      return this.#agree({ text, version: null });
    }
    let answer = await this.#shell.api.call("save", { text, version: this.#base });
    while (answer.conflict) {
      const choice = await ask(
        `${this.name} has changed`,
        "It was changed outside this page. Overwrite it with your text, or load it in place of " +
          "yours? Undo then brings your text back.",
        ["Overwrite", "Load the file"],
      );
      if (choice === "Load the file") this.#load(answer.conflict);
      if (choice !== "Overwrite") return;
      answer = await this.#shell.api.call("save", { text, version: answer.conflict.version });
    }
    this.#agree({ text, version: answer.version });
    if (answer.remarks.length) notify("saving", answer.remarks.join(" "));
  }

  /** Take up a change made in another program, if there is nothing here to lose. */
  async #followFile() {
    const known = this.#saved;
    if (!this.#file || this.isEdited) return;
    const { file } = await this.#shell.api.call("start").catch(() => ({}));
    const isUntouched = known === this.#saved && !this.isEdited;
    if (isUntouched && file?.version && file.version !== known.version) this.#load(file);
  }

  /** @param {Content} content */
  #load(content) {
    this.#shell.text.replace(content.text);
    this.#agree(content);
  }

  /**
   * Note that the file holds this.
   * @param {Content} content
   */
  #agree({ text, version }) {
    this.#saved = { text: withPlainLineEnds(text), version };
    this.#base = version;
    dismiss("saving");
    dismiss("opening");
    this.#keep();
  }

  #keep() {
    const isEdited = this.isEdited;
    if (!isEdited) this.#base = this.#saved.version;
    // With no file, the draft is all that a reload has.
    const isWorthKeeping = isEdited || (!this.#file && this.#shell.text.canUndo);
    const edits = { text: this.#shell.text.value, version: this.#base };
    this.#isDraftSafe = this.#draft.write(isWorthKeeping ? edits : null);

    const atRest = this.#saved.version ? "Saved" : this.#file ? "New file" : "";
    part("file-state").textContent = isEdited ? "Unsaved" : atRest;
    part("file-state").classList.toggle("unsaved", isEdited);
    part("save").classList.toggle("primary", isEdited);
    document.title = `${isEdited ? "• " : ""}${this.name} – fluxplot`;
  }
}
