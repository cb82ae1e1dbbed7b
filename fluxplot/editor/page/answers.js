/** Ask for the answer to the text whenever it changes, and keep only that of the newest. */

import { messageOf, Unreachable } from "./api.js";
import { Signal } from "./signal.js";
import { Wording } from "./wording.js";

/** @typedef {import("./picture/marks.js").Drawing} Drawing */

/**
 * @typedef {object} Parameter
 * @property {string} name
 * @property {number | null} value
 * @property {number} line
 * @property {string} typed
 * @property {number | null} number
 * @property {string} unit
 * @property {[number, number] | null} span
 */

/**
 * What the route `solve` gives, and the `text` that it answers.
 * @typedef {object} Answer
 * @property {string} text
 * @property {import("./api.js").Fault} [error]
 * @property {boolean} [superseded]
 * @property {Drawing} [drawing]
 * @property {Drawing} [shapes]
 * @property {string} [figure]
 * @property {string[]} [figures]
 * @property {Record<string, string>} [figure_labels]
 * @property {string | null} [physics]
 * @property {Record<string, string>} [phrases]
 * @property {number} [N]
 * @property {number | null} [M]
 * @property {number | null} [S]
 * @property {{label: string, text: string}[]} [report]
 * @property {{label: string, text: string, details: string[]}} [headline]
 * @property {string[]} [warnings]
 * @property {string} [title]
 * @property {string} [units]
 * @property {Parameter[] | null} [parameters]
 */

/** @typedef {"blank" | "busy" | "current" | "fault" | "offline"} State */

// If each move of a drag replaced the solve in hand, none would end until the pointer stopped.
const DRAG_PATIENCE = 600; // ms

export class Answers {
  /** @type {Signal<Answer>} */
  arrived = new Signal();
  forgotten = new Signal();
  /** @type {Signal<State>} */
  stateChanged = new Signal();
  /** @type {State} Only in "current" is `good` the answer to the present text */
  state = "busy";
  /** @type {Answer | null} The last answer, which may be an error */
  latest = null;
  /** @type {Answer | null} The last one with a net */
  good = null;
  /** @type {string[]} The texts of sections with no shapes yet. That they have no net is no fault. */
  blanks = [];
  wording = new Wording();
  /** @type {() => {figure?: string, size?: number[]}} How the picture wants it drawn */
  wishes = () => ({});

  /** @type {{text: string, started: number, isOutrun: boolean} | null} */
  #request = null;
  #api;
  #source;

  /**
   * @param {import("./api.js").Api} api
   * @param {import("./text/source.js").Source} source
   */
  constructor(api, source) {
    this.#api = api;
    this.#source = source;
    source.changed.listen(({ cause }) => this.#edited(cause));
    api.presenceChanged.listen((presence) => {
      if (presence === "there" && this.state === "offline") this.refresh();
    });
  }

  /** The file's unit of length, or "" if that is not known */
  get units() {
    return (this.good ?? this.latest)?.units ?? "";
  }

  /** Let go of the last net, when the text is about to be that of another section. */
  forget() {
    this.latest = null;
    this.good = null;
    this.forgotten.send();
  }

  /**
   * Ask now, in place of any request under way.
   * @param {boolean} [isQuiet] Whether what is shown stays true meanwhile
   */
  async refresh(isQuiet = false) {
    const request = { text: this.#source.value, started: performance.now(), isOutrun: false };
    this.#request = request;
    if (!isQuiet) this.#enter("busy");
    const answer = await this.#ask(request.text);
    if (request !== this.#request) return;
    this.#request = null;
    if (!answer) return this.#enter("offline");
    if (answer.superseded) return void this.refresh(isQuiet); // by another part of the page
    if (request.isOutrun) this.refresh();
    const isBlank = [...this.blanks, ""].includes(answer.text);
    this.wording.take(answer);
    if (isBlank || this.good?.physics !== this.wording.physics) this.good = null;
    this.latest = answer;
    if (!answer.error) this.good = answer;
    this.arrived.send(answer);
    if (!this.#request) this.#enter(isBlank ? "blank" : answer.error ? "fault" : "current");
  }

  /** @param {import("./text/source.js").Change["cause"]} cause */
  #edited(cause) {
    const request = this.#request;
    const isYoung = request && performance.now() - request.started < DRAG_PATIENCE;
    if (cause !== "drag" || !isYoung || this.state !== "busy") return this.refresh();
    if (request.isOutrun) return;
    request.isOutrun = true;
    setTimeout(() => request === this.#request && this.refresh(), DRAG_PATIENCE);
  }

  /**
   * @param {string} text
   * @returns {Promise<Answer | null>} Null if the server cannot be reached
   */
  async #ask(text) {
    try {
      return { ...(await this.#api.ask("solve", { text, ...this.wishes() })), text };
    } catch (error) {
      if (error instanceof Unreachable) return null;
      return { text, error: { message: messageOf(error), line: null, point: null } };
    }
  }

  /** @param {State} state */
  #enter(state) {
    this.stateChanged.send((this.state = state));
  }
}
