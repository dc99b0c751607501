import js from "@eslint/js";
import globals from "globals";

/** @param {string[]} rooms */
const keepOutOf = (...rooms) => [
  "error",
  { patterns: [{ group: rooms, message: "See the order of the rooms in docs/architecture.md." }] },
];

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, Plotly: "readonly", dash_clientside: "readonly" } },
    rules: { eqeqeq: ["error", "always", { null: "ignore" }], "prefer-const": "error" },
  },
  {
    files: ["assets/state/**"],
    rules: {
      "no-restricted-globals": ["error", "document", "window", "matchMedia", "Plotly"],
      "no-restricted-imports": keepOutOf("../*"),
    },
  },
  {
    files: ["assets/page/**"],
    rules: { "no-restricted-imports": keepOutOf("../charts/*", "../panels/*", "../tools/*", "../lesson/*") },
  },
  {
    files: ["assets/charts/**"],
    rules: { "no-restricted-imports": keepOutOf("../panels/*", "../tools/*", "../lesson/*") },
  },
  {
    files: ["assets/library/**"],
    rules: { "no-restricted-imports": keepOutOf("../charts/*", "../panels/*", "../tools/*", "../lesson/*") },
  },
  // Of the library, only its dialog touches the page.
  {
    files: ["assets/library/**"],
    ignores: ["assets/library/{dialog,list,athletes}.mjs"],
    rules: {
      "no-restricted-globals": ["error", "document", "window", "matchMedia", "Plotly"],
      "no-restricted-imports": keepOutOf("../page/*", "../charts/*", "../panels/*", "../tools/*", "../lesson/*"),
    },
  },
  // Panels do not call each other.
  {
    files: ["assets/panels/**"],
    rules: { "no-restricted-imports": keepOutOf("./*", "../tools/*", "../lesson/*") },
  },
  { files: ["assets/tools/**"], rules: { "no-restricted-imports": keepOutOf("../panels/*", "../lesson/*") } },
  { files: ["assets/lesson/**"], rules: { "no-restricted-imports": keepOutOf("../panels/*", "../tools/*") } },
];
