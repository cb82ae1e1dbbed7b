/**
 * Unsaved edits, kept in the browser's storage. A tab's own copy outlives a reload, even if
 * another tab edits the same file. The shared copy outlives the tab, and the server.
 */

/**
 * @typedef {object} Edits
 * @property {string} text
 * @property {string | null} version That of the file from which they began
 */

export class Draft {
  #key;

  /** @param {string} path The file's, or "" for none */
  constructor(path) {
    this.#key = `fluxplot draft of ${path}`;
  }

  /** @returns {Edits | null} */
  read() {
    try {
      const kept = sessionStorage.getItem(this.#key) ?? localStorage.getItem(this.#key);
      if (kept) sessionStorage.setItem(this.#key, kept); // it is now this tab's own
      const edits = JSON.parse(kept ?? "null");
      return typeof edits?.text === "string" ? edits : null;
    } catch {
      return null;
    }
  }

  /**
   * @param {Edits | null} edits Null if there are none
   * @returns {boolean} False if the storage is full or forbidden
   */
  write(edits) {
    try {
      // An older draft must not stay behind if this one does not fit. Another tab's must.
      const isOwn = localStorage.getItem(this.#key) === sessionStorage.getItem(this.#key);
      if (isOwn) localStorage.removeItem(this.#key);
      sessionStorage.removeItem(this.#key);
      if (edits) {
        sessionStorage.setItem(this.#key, JSON.stringify(edits));
        localStorage.setItem(this.#key, JSON.stringify(edits));
      }
      return true;
    } catch {
      return !edits;
    }
  }
}
