/** The place under the pointer, with the potential and the flux there. */

import { html, part, svg } from "../dom.js";
import { withMinus } from "../numbers.js";

/** @typedef {{at: import("./view.js").Point, isMarked: boolean}} Spot */

export class Readout {
  /** @type {Spot | null} */
  #spot = null;
  /** @type {string[]} */
  #texts = [];
  #isAsking = false;
  #marker;
  #shell;

  /**
   * @param {import("../shell.js").Shell} shell
   * @param {import("./gestures.js").Gestures} gestures
   */
  constructor(shell, gestures) {
    this.#shell = shell;
    this.#marker = shell.view.addOverlay();
    gestures.pointed.listen((spot) => {
      this.#spot = spot;
      this.#read();
    });
    shell.answers.stateChanged.listen(() => this.#read());
    shell.view.changed.listen(() => this.#show());
  }

  /** One request at a time. When it ends, the pointer's newest place is asked for. */
  async #read() {
    const spot = this.#spot;
    const text = this.#readableText();
    if (!spot || text === null) {
      this.#texts = [];
      return this.#show();
    }
    if (this.#isAsking) return;
    this.#isAsking = true;
    const [x, y] = spot.at;
    const answer = await this.#shell.api.call("probe", { text, x, y }).catch(() => ({}));
    this.#isAsking = false;
    const isSameNet = text === this.#readableText();
    if (this.#spot && isSameNet) {
      this.#texts = answer.texts ?? [];
      this.#show(spot);
    }
    if (spot !== this.#spot || !isSameNet) this.#read();
  }

  /** The text of the net, if that is current and in sight. */
  #readableText() {
    const { answers, picture, text } = this.#shell;
    return answers.state === "current" && !picture.isConcealed ? text.value : null;
  }

  #show(spot = this.#spot) {
    const { view, answers, picture } = this.#shell;
    part("readout").replaceChildren();
    this.#marker.replaceChildren();
    if (!spot) return;
    const decimals = Math.min(Math.max(Math.ceil(Math.log10(view.scale)), 0), 15); // to a pixel
    const [x, y] = spot.at.map((value) => withMinus(value.toFixed(decimals)));
    const place = html("span", {}, `(${x}, ${y}) ${answers.units}`);
    part("readout").append(place, ...this.#texts.map((text) => html("b", {}, text)));
    if (spot.isMarked && !picture.isConcealed) {
      const [cx, cy] = view.toScreen(spot.at);
      this.#marker.append(svg("circle", { class: "read-place", cx, cy, r: 5 }));
    }
  }
}
