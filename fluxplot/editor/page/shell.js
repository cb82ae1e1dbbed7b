/** The parts of the page that the drawing tools and practice build on. */

import { Answers } from "./answers.js";
import { Api } from "./api.js";
import { html, part } from "./dom.js";
import { dismiss, notify } from "./notices.js";
import { Grid } from "./picture/grid.js";
import { Picture } from "./picture/picture.js";
import { Toolbar } from "./picture/toolbar.js";
import { View } from "./picture/view.js";
import { Source } from "./text/source.js";
import { Undoing } from "./text/undoing.js";

export class Shell {
  /** `call(route, fields)` */
  api = new Api();
  /** `value`, `replace`, `rewrite`, `select`, `selectLine`, and the signal `changed` */
  text = new Source();
  /** `use(history)` lends the buttons and keys of undo to something else */
  undoing = new Undoing(this.text);
  /** `latest`, `good`, `state`, `wording`, and the signals `arrived` and `stateChanged` */
  answers = new Answers(this.api, this.text);
  /** `toScreen`, `toFile`, `scale`, `addOverlay`, `hold`, `fit`, and the signal `changed` */
  view = new View();
  /** `step` and `show` */
  grid = new Grid(this.view);
  /** `drawing` and `conceal` */
  picture = new Picture(this.view, this.answers);
  /** `add(tool)`, `activate`, `offer`, `setHint` and `setCursor` */
  toolbar = new Toolbar();

  constructor() {
    this.text.changed.listen(() => dismiss("opening"));
    this.answers.wording.changed.listen(() => this.toolbar.relabel());
  }

  /**
   * Replace the text by that of another section, as one step of undo.
   * @param {string} text
   * @param {string} [news] What to tell the user
   */
  begin(text, news = "") {
    if (text === this.text.value) this.answers.refresh(); // its drawing may be new
    this.answers.forget();
    this.text.replace(text, undefined, "opening");
    if (news) notify("opening", news);
  }

  /**
   * A new panel above the report. It is `hidden` at first.
   * @param {string} name For screen readers
   */
  addPanel(name) {
    return part("panels").appendChild(html("section", { "aria-label": name, hidden: "" }));
  }

  /**
   * Put a button in the header.
   * @param {HTMLElement} element
   */
  addAction(element) {
    part("actions").append(element);
  }
}
