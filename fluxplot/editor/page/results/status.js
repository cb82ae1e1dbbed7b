/** Say whether what is shown answers the present text; and if not, why not. */

import { button, part } from "../dom.js";

const SLOW = 300; // ms, after which a solve is said to be under way
/** @type {Record<string, string>} */
const LABELS = { busy: "Solving…", fault: "Last good net", offline: "Out of date" };

/**
 * @param {import("../shell.js").Shell} shell
 * @param {import("../text/pane.js").TextPane} pane
 */
export function showStatus({ answers, text }, pane) {
  let timer = 0;

  function showProgress() {
    timer = 0;
    const isSaid = answers.good || answers.state === "busy";
    part("progress").textContent = isSaid ? (LABELS[answers.state] ?? "") : "";
    part("progress").classList.toggle("slow", answers.state === "busy");
    // During a slow solve, too: the old fault may be mended by now.
    showFault(answers.state === "fault" ? answers.latest?.error : undefined);
  }

  /** @param {import("../api.js").Fault | undefined} fault */
  function showFault(fault) {
    const line = fault?.line ?? null;
    pane.markFault(line);
    part("fault").replaceChildren(fault?.message ?? "");
    if (line) {
      part("fault").prepend(button(`Line ${line}`, () => text.selectLine(line), { class: "link" }));
    }
  }

  answers.stateChanged.listen((state) => {
    document.body.dataset.state = state;
    part("results").ariaBusy = String(state === "busy");
    if (state === "busy") {
      timer ||= setTimeout(showProgress, SLOW);
    } else {
      clearTimeout(timer);
      showProgress();
    }
  });
}
