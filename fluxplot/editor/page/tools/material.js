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

  // A material without a name is given by one of these, such as k.
  const measures = fields.filter(({ optional }) => !optional);
  const own = measures.map(({ label }) =>
    html("option", { value: "" }, `Its own ${label[0].toLowerCase()}${label.slice(1)}`),
  );
  const choice = html("select", { "aria-label": "Material" }, ...own);
  for (const { label, materials } of groups) {
    const options = materials.map(({ name, k }) =>
      html("option", { value: name }, `${name} (${k})`),
    );
    choice.append(html("optgroup", { label }, ...options));
  }
  if (name) choice.value = name;
  else choice.selectedIndex = measures.findIndex(({ key }) => key in values);
  choice.hidden = choice.options.length === 1 && !name;
  const asked = () => fields.filter((field) => field.optional || field === measures[choice.selectedIndex]);
  const entered = () => Object.fromEntries(asked().map(({ key }) => [key, values[key] ?? ""]));

  const shown = html("div", { class: "boxes" });
  function showFields() {
    shown.replaceChildren(...boxes(asked(), values));
  }
  choice.addEventListener("change", showFields);
  showFields();

  return {
    title,
    rows: () => [choice, shown],
    apply: () => parts.edit("set-material", { part: region, name: choice.value || null, values: entered() }),
  };
}
