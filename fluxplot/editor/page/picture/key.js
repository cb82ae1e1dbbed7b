/** The key under the picture, and a colour map's bar. */

import { html, svg } from "../dom.js";
import { drawMarks, pointsAbout } from "./marks.js";

/** @typedef {import("./marks.js").KeyEntry} KeyEntry */

const BAND = /^(under |over )?(.*?)(?: to (.*))?$/;

/** @param {KeyEntry[][]} groups */
export function drawKey(groups) {
  // A colour scale starts with its heading, which has no sample.
  const hasScale = groups[0]?.length > 1 && groups[0][0].sample.length === 0;
  const entries = groups.slice(hasScale ? 1 : 0).flat();
  const list = html("ul", { class: "key-entries" }, ...entries.map(keyEntry));
  return hasScale ? [colorBar(groups[0]), list] : [list];
}

/** @param {KeyEntry} entry */
function keyEntry({ text, sample }) {
  const marks = drawMarks(sample, pointsAbout([17, 9]));
  return html("li", {}, svg("svg", { width: 34, height: 18, "aria-hidden": "true" }, marks), text);
}

/** @param {KeyEntry[]} entries The heading, then each band from the least up */
function colorBar([heading, ...bands]) {
  const bar = html("div", { class: "bands" }, ...bands.map(band));
  bar.classList.toggle("crowded", bands.length > 8);
  return html("div", { class: "color-bar" }, html("span", {}, heading.text), bar);
}

/** @param {KeyEntry} entry Its text is "25 to 30", "under 25" or "over 75" */
function band({ text, sample }) {
  const [, openEnd = "", low = "", high = ""] = BAND.exec(text) ?? [];
  const swatch = html("i");
  swatch.style.background = sample[0].color;
  const numbers = openEnd === "under " ? [] : [low, high].map((n) => html("span", {}, n));
  return html("div", { class: `band ${openEnd}`, title: text }, swatch, ...numbers);
}
