/** The divider between the text and the picture, which the pointer or the arrow keys move. */

import { part, setAttributes } from "./dom.js";

const LEAST = 15; // per cent of the page's width
const MOST = 55;
const KEY_STEP = 3;

export function setUpSplitter() {
  const splitter = part("splitter");
  let share = 29;

  /** @param {number} wanted */
  function moveTo(wanted) {
    share = Math.min(Math.max(wanted, LEAST), MOST);
    part("workspace").style.setProperty("--source-width", `${share}%`);
    splitter.ariaValueNow = share.toFixed();
  }

  setAttributes(splitter, { "aria-valuemin": LEAST, "aria-valuemax": MOST });
  moveTo(share);
  splitter.addEventListener("pointerdown", (event) => {
    event.preventDefault(); // or the drag would select text
    splitter.setPointerCapture(event.pointerId);
  });
  splitter.addEventListener("pointermove", (event) => {
    if (splitter.hasPointerCapture(event.pointerId)) moveTo((100 * event.clientX) / innerWidth);
  });
  splitter.addEventListener("keydown", ({ key }) => {
    if (key === "ArrowLeft") moveTo(share - KEY_STEP);
    if (key === "ArrowRight") moveTo(share + KEY_STEP);
  });
}
