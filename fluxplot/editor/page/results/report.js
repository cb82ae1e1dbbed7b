/** The answer in words: the headline, warnings, what the figure shows, and the report. */

import { html, part } from "../dom.js";

/** @typedef {import("../answers.js").Answers} Answers */

const MAP_REMARK = "Download this figure to see the rectangle beside the section.";

/** @param {Answers} answers */
export function showReport({ good, latest }) {
  const headline = good?.headline;
  part("headline").replaceChildren();
  if (headline) {
    const details = headline.details.map((detail) => html("p", {}, detail));
    const result = html("strong", {}, headline.text);
    part("headline").append(html("h2", {}, headline.label), result, ...details);
  }

  const warnings = (good ?? latest)?.warnings ?? [];
  const results = part("results");
  results.replaceChildren(...warnings.map((text) => html("p", { class: "warning" }, text)));
  if (!good?.report || !good.drawing) return;
  // The report has the flux plot's caption already.
  if (good.figure !== "plot" && good.drawing.caption.length) {
    results.append(html("h2", {}, "This figure"), rowList(good.drawing.caption));
  }
  if (good.figure === "map") results.append(html("p", { class: "remark" }, MAP_REMARK));
  results.append(html("h2", {}, good.title || "Report"), rowList(good.report));
}

/** @param {{label: string, text: string, bold?: boolean}[]} rows */
function rowList(rows) {
  const list = html("dl");
  for (const { label, text, bold } of rows) {
    if (label) list.append(html("dt", {}, label));
    list.append(html("dd", bold ? { class: "bold" } : {}, text));
  }
  return list;
}
