/** The form that gives an edge its condition. The server's table says what it offers. */

import { button, html } from "../dom.js";
import { boxes, tick } from "./popover.js";

/**
 * What the route `condition` gives.
 * @typedef {object} Offer
 * @property {string | null} name
 * @property {string | null} form
 * @property {Record<string, string>} values
 * @property {string[]} names
 * @property {{name: string, label: string, fields: import("./popover.js").Field[]}[]} forms
 * @property {boolean} several
 */

/**
 * @param {import("./parts.js").Parts} parts
 * @param {import("./parts.js").Part} part
 * @param {number} edge
 * @returns {Promise<import("./popover.js").Content>}
 */
export async function conditionForm(parts, part, edge) {
  /** @type {Offer} */
  const offer = await parts.call("condition", { part: part.name, edge });
  const { name, values, forms, several } = offer;

  const kind = html("select", { "aria-label": "Condition" });
  kind.append(...forms.map((form) => html("option", { value: form.name }, form.label)));
  kind.value = offer.form ?? forms[0].name;
  const fields = html("div", { class: "boxes" });
  function showFields() {
    fields.replaceChildren(...boxes(forms[kind.selectedIndex].fields, values));
  }
  kind.addEventListener("change", showFields);
  showFields();

  const called = part.role === "outline" ? "the outline" : part.name;
  const [allRow, all] = tick(`All edges of ${called}`, !several);
  allRow.hidden = !several;
  // A shape with one edge is mostly what its name stands for, but one side of many is not.
  const canRedefine = Boolean(name && offer.form);
  const [nameRow, redefine] = tick(`Change “${name}” everywhere`, canRedefine && !several);
  nameRow.hidden = !canRedefine;

  const give = (/** @type {object} */ condition) =>
    parts.edit("set-condition", { part: part.name, edge: all.checked ? null : edge, ...condition });

  return {
    title: `${several ? "An edge" : "The surface"} of ${called}`,
    rows(run) {
      const names = offer.names.map((other) =>
        button(other, () => run(give({ name: other })), { "aria-pressed": `${other === name}` }),
      );
      const chips = html("div", { class: "names", role: "group", "aria-label": "Names" }, ...names);
      return [allRow, chips, kind, fields, nameRow];
    },
    async apply() {
      const condition = { form: kind.value, values };
      if (!redefine.checked) return give(condition);
      await parts.edit("declare", { name, ...condition });
      if (several && all.checked) await give({ name });
    },
  };
}
