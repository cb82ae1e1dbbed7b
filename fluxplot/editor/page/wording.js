/** The page's words that depend on the text's physics. The server has them; see `phrases.py`. */

import { Signal } from "./signal.js";

export class Wording {
  changed = new Signal();
  /** @type {string | null} That of the last text whose physics could be read */
  physics = null;
  /** @type {Record<string, string>} */
  #phrases = {};

  /**
   * A phrase, or "" until the server has answered.
   * @param {string} name
   */
  say(name) {
    return this.#phrases[name] ?? "";
  }

  /**
   * Take up an answer's words. While the physics is half typed, those that are in use stay.
   * @param {import("./answers.js").Answer} answer
   */
  take({ physics = null, phrases }) {
    const isFirst = Object.keys(this.#phrases).length === 0;
    if (!phrases || !(isFirst || (physics && physics !== this.physics))) return;
    this.physics = physics;
    this.#phrases = phrases;
    // An element with `data-says` has that phrase as its text.
    for (const element of document.querySelectorAll("[data-says]")) {
      element.textContent = this.say(element.getAttribute("data-says") ?? "");
    }
    this.changed.send();
  }
}
