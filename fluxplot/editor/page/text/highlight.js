/** Light colouring of YAML, a line at a time. It changes no letter, so a slip is harmless. */

import { html } from "../dom.js";

const LONGEST_COLORED = 2000; // letters in a line
const TOKENS = new RegExp(
  [
    /(?<comment>(?:^|\s)#.*)/,
    /(?<quoted>"[^"]*"|\B'[^']*'\B)/,
    /(?<key>[\p{L}_][\p{L}\d_-]*(?=:(?:\s|$)))/u,
    /(?<word>[\p{L}_][\p{L}\d_.]*)/u,
    /(?<number>\d*\.?\d+(?:[eE][-+]?\d+)?)/,
  ]
    .map((pattern) => pattern.source)
    .join("|"),
  "gu",
);

/**
 * @param {string} line
 * @returns {(Node | string)[]}
 */
export function highlighted(line) {
  if (line.length > LONGEST_COLORED) return [line];
  const pieces = [];
  let done = 0;
  for (const match of line.matchAll(TOKENS)) {
    const [kind] = Object.entries(match.groups ?? {}).find(([, text]) => text) ?? ["word"];
    if (kind === "word") continue;
    pieces.push(line.slice(done, match.index), html("span", { class: `yaml-${kind}` }, match[0]));
    done = match.index + match[0].length;
  }
  return [...pieces, line.slice(done)];
}
