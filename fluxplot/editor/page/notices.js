/** What the page tells the user, at the foot of the page, or asks, in a dialog. */

import { button, html, part } from "./dom.js";

/** @type {Map<string, HTMLElement>} */
const shown = new Map();

/**
 * @param {string} topic It replaces an earlier notice on this topic
 * @param {string} text
 * @param {Record<string, () => unknown>} [actions] By the labels of their buttons
 */
export function notify(topic, text, actions = {}) {
  dismiss(topic);
  const notice = html("div", { class: "notice" }, html("p", {}, text));
  for (const [label, action] of Object.entries(actions)) notice.append(button(label, action));
  notice.append(button("✕", () => dismiss(topic), { class: "plain", "aria-label": "Dismiss" }));
  shown.set(topic, part("notices").appendChild(notice));
}

/** @param {string} topic */
export function dismiss(topic) {
  shown.get(topic)?.remove();
  shown.delete(topic);
}

/**
 * @param {string} title
 * @param {string} text
 * @param {string[]} choices
 * @returns {Promise<string>} The choice, or "" for Cancel
 */
export function ask(title, text, choices) {
  const dialog = html("dialog", { "aria-label": title });
  dialog.append(html("h2", {}, title), html("p", {}, text));
  const buttons = choices.map((choice) => button(choice, () => dialog.close(choice)));
  const cancel = button("Cancel", () => dialog.close(), { autofocus: "" });
  dialog.append(html("div", { class: "choices" }, ...buttons, cancel));
  document.body.appendChild(dialog).showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    });
  });
}
