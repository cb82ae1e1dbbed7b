/** Say when the server is gone, and keep asking until it is back. */

import { dismiss, notify } from "../notices.js";

const RETRY = 1500; // ms
const NOTICES = {
  gone: "The server has stopped. Your edits are kept in this browser: run 'fluxplot edit' again.",
  restarted: "The server has a new address. Open the one it printed: your edits will be there.",
};

/**
 * @param {import("../api.js").Api} api
 * @param {import("./saving.js").Saving} saving
 */
export function watchConnection(api, saving) {
  let timer = 0;
  api.presenceChanged.listen((presence) => {
    clearInterval(timer);
    if (presence === "there") return dismiss("server");
    notify("server", NOTICES[presence], { "Download the text": () => saving.download() });
    if (presence === "gone") timer = setInterval(() => api.call("start").catch(() => {}), RETRY);
  });
}
