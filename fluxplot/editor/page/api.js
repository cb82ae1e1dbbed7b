/** Calls to the server. `routes.py` documents them. */

import { Signal } from "./signal.js";

/** @typedef {{message: string, line: number | null, point: number[] | null}} Fault */
/** @typedef {"there" | "gone" | "restarted"} Presence */

const UTF8 = new TextDecoder();

/** What the server says is wrong, or that it cannot be reached. The message is for the user. */
export class ApiError extends Error {
  /** @param {Fault} fault */
  constructor({ message, line, point }) {
    super(message);
    this.line = line;
    this.point = point;
  }
}

export class Unreachable extends ApiError {
  constructor() {
    super({ message: "The server cannot be reached.", line: null, point: null });
  }
}

export class Api {
  /** @type {Signal<Presence>} */
  presenceChanged = new Signal();
  /** @type {Presence} */
  presence = "there";

  #client = Math.random().toString(36).slice(2);
  #lastId = 0;

  /**
   * A route's answer. One with an `error` is thrown as an ApiError.
   * @param {string} route
   * @param {object} [fields]
   * @returns {Promise<any>}
   */
  async call(route, fields) {
    const answer = await this.ask(route, fields);
    if (answer.error) throw new ApiError(answer.error);
    return answer;
  }

  /**
   * A route's answer, even if it has an `error`.
   * @param {string} route
   * @param {object} [fields]
   * @returns {Promise<any>}
   */
  async ask(route, fields) {
    const { body } = await this.#post(route, fields);
    return JSON.parse(UTF8.decode(body));
  }

  /**
   * The file that a route gives.
   * @param {string} route
   * @param {object} fields
   */
  async file(route, fields) {
    const { response, body } = await this.#post(route, fields);
    const name = response.headers.get("Content-Disposition")?.split("UTF-8''")[1];
    if (!name) throw new ApiError(JSON.parse(UTF8.decode(body)).error);
    return new File([body], decodeURIComponent(name));
  }

  /**
   * @param {string} route
   * @param {object} [fields]
   */
  async #post(route, fields) {
    const request = {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ id: ++this.#lastId, client: this.#client, ...fields }),
    };
    let response, body;
    try {
      response = await fetch(`api/${route}`, request);
      body = await response.arrayBuffer();
    } catch {
      this.#notice("gone");
      throw new Unreachable();
    }
    // A server that has been started again has another token.
    this.#notice(response.status === 403 ? "restarted" : "there");
    if (response.status === 403) throw new Unreachable();
    if (!response.ok && response.headers.get("Content-Type") !== "application/json") {
      throw new ApiError({ message: UTF8.decode(body), line: null, point: null });
    }
    return { response, body };
  }

  /** @param {Presence} presence */
  #notice(presence) {
    if (presence !== this.presence) this.presenceChanged.send((this.presence = presence));
  }
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
