/** The form that gives a region, or the body, its material. */

import { html } from "../dom.js";
import { boxes, note } from "./popover.js";

/**
 * What the route `material` gives.
 * @typedef {object} Offer
 * @property {string | null} name
 * @property {Record<string, string>} values
 * @property {import("./popover.js").Field[]} fields
 * @property {{label: string, materials: {name: string, k: number | number[]}[]}[]} groups
 */

/**
 * @param {import("./parts.js").Parts} parts
 * @param {import("./parts.js").Part} part A region, or the outline
 * @returns {Promise<import("./popover.js").Content>}
 */
export async function materialForm(parts, part) {
  const region = part.role === "region" ? part.name : null;
  const title = `Material of ${region ?? "the body"}`;
  const hasDrawnRegions = parts.all.some(({ drawn, role }) => drawn && role === "region");
  if (part.drawn && hasDrawnRegions) {
    return note(title, "The drawing's layers or colours name it. Change it in the text.");
  }
  /** @type {Offer} */
  const { name, values, fields, groups } = await parts.call("material", { part: region });

  const own = html("option", { value: "" }, `Its own ${fields[0].label}`);
  const choice = html("select", { "aria-label": "Material" }, own);
  for (const { label, materials } of groups) {
    const options = materials.map(({ name, k }) =>
      html("option", { value: name }, `${name} (${k})`),
    );
    choice.append(html("optgroup", { label }, ...options));
  }
  choice.value = name ?? "";

  const shown = html("div", { class: "boxes" });
  function showFields() {
    const asked = fields.filter(({ optional }) => optional || !choice.value); // a name has its k
    shown.replaceChildren(...boxes(asked, values));
  }
  choice.addEventListener("change", showFields);
  showFields();

  return {
    title,
    rows: () => [choice, shown],
    apply: () => parts.edit("set-material", { part: region, name: choice.value || null, values }),
  };
}
