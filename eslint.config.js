import js from "@eslint/js";
import globals from "globals";

const message = "Users' text must stay text. Use textContent, or build the elements.";
const markup = ["innerHTML", "outerHTML", "insertAdjacentHTML"];

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "no-eval": "error",
      "no-restricted-properties": ["error", ...markup.map((property) => ({ property, message }))],
      "no-var": "error",
      "prefer-const": "error",
    },
  },
];
