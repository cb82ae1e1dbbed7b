/**
 * The editor's page starts here. The text is the one source of truth; all else follows from it.
 *
 *   shell.js     the parts that others build on      api.js, answers.js   the server
 *   text/        the text, undo, and parameters      picture/             the figure and the pointer
 *   results/     the report and errors               files/               open, save and download
 *   tools/       draw and drag shapes                practice/            sketch a net, and check it
 */

import { Gestures } from "./picture/gestures.js";
import { Readout } from "./picture/readout.js";
import { setUpPractice } from "./practice/index.js";
import { showReport } from "./results/report.js";
import { showStatus } from "./results/status.js";
import { Shell } from "./shell.js";
import { TextPane } from "./text/pane.js";
import { setUpTools } from "./tools/index.js";

const shell = new Shell();
showStatus(shell, new TextPane(shell.text));
shell.answers.arrived.listen(() => showReport(shell.answers));
new Readout(shell, new Gestures(shell.view, shell.toolbar));
setUpTools(shell);
setUpPractice(shell);

const start = await shell.api.call("start");
shell.text.open(start.file?.text ?? start.blank);
