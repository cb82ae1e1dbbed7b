/**
 * The editor's page starts here. The text is the one source of truth; all else follows from it.
 *
 *   shell.js     the parts that others build on    api.js, answers.js  the server
 *   text/        the text, and undo                picture/            the figure and the pointer
 *   parameters/  the fields and sliders            results/            the report and errors
 *   files/       open, save and download           styles/             the CSS
 *   tools/       draw and drag shapes              practice/           sketch a net, and check it
 *   wording.js   the words of the text's physics
 */

import { messageOf } from "./api.js";
import { part } from "./dom.js";
import { watchConnection } from "./files/connection.js";
import { setUpDownloads } from "./files/downloads.js";
import { showExamples } from "./files/examples.js";
import { setUpImporting } from "./files/importing.js";
import { Saving } from "./files/saving.js";
import { notify } from "./notices.js";
import { setUpParameters } from "./parameters/panel.js";
import { Gestures } from "./picture/gestures.js";
import { Readout } from "./picture/readout.js";
import { showScaleBar } from "./picture/scale-bar.js";
import { setUpPractice } from "./practice/index.js";
import { showReport } from "./results/report.js";
import { showStatus } from "./results/status.js";
import { Shell } from "./shell.js";
import { setUpSplitter } from "./splitter.js";
import { TextPane } from "./text/pane.js";
import { setUpTools } from "./tools/index.js";

const shell = new Shell();
showStatus(shell, new TextPane(shell.text));
shell.answers.arrived.listen(() => showReport(shell.answers));
shell.answers.forgotten.listen(() => showReport(shell.answers));
new Readout(shell, new Gestures(shell.view, shell.toolbar));
showScaleBar(shell);
setUpParameters(shell);
setUpSplitter();
setUpTools(shell);
setUpPractice(shell);

try {
  const { file, examples, blank, blanks } = await shell.api.call("start");
  shell.answers.blanks = blanks.map((/** @type {{text: string}} */ { text }) => text);
  const saving = new Saving(shell, file, blank);
  setUpDownloads(shell, saving);
  setUpImporting(shell);
  watchConnection(shell.api, saving);
  part("examples").addEventListener("click", () => showExamples(shell, examples, blanks));
  if (!file && !(saving.isEdited && isReload())) showExamples(shell, examples, blanks);
} catch (error) {
  notify("server", messageOf(error), { "Try again": () => location.reload() });
}

function isReload() {
  const [visit] = performance.getEntriesByType("navigation");
  return visit instanceof PerformanceNavigationTiming && visit.type === "reload";
}
