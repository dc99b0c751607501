import js from "@eslint/js";
import globals from "globals";

/** The setting of a rule that forbids imports from these folders. @param {string[]} folders */
const forbid = (...folders) => [
  "error",
  { patterns: [{ group: folders, message: "See \"The order of imports\" in docs/architecture.md." }] },
];

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, Plotly: "readonly", dash_clientside: "readonly" } },
    rules: { eqeqeq: ["error", "always", { null: "ignore" }], "prefer-const": "error" },
  },
  { files: ["tests/**"], languageOptions: { globals: globals.node } },
  {
    files: ["assets/store/**"],
    rules: {
      "no-restricted-globals": ["error", "document", "window", "matchMedia", "Plotly"],
      "no-restricted-imports": forbid("../*"),
    },
  },
  ...["state", "requests", "saving"].map((folder, place, folders) => ({
    files: [`assets/${folder}/**`],
    rules: {
      "no-restricted-globals": ["error", "document", "window", "matchMedia", "Plotly"],
      "no-restricted-imports": forbid(
        "../*/*",
        ...["store", ...folders.slice(0, place)].map((earlier) => `!../${earlier}/*`),
      ),
    },
  })),
  {
    files: ["assets/page/**"],
    rules: { "no-restricted-imports": forbid("../charts/*", "../panels/*", "../tools/*", "../lesson/*") },
  },
  {
    files: ["assets/charts/**"],
    rules: { "no-restricted-imports": forbid("../panels/*", "../tools/*", "../lesson/*") },
  },
  {
    files: ["assets/library/**"],
    rules: { "no-restricted-imports": forbid("../charts/*", "../panels/*", "../tools/*", "../lesson/*") },
  },
  // Of the library, only its dialog touches the page.
  {
    files: ["assets/library/**"],
    ignores: ["assets/library/{dialog,list,athletes}.mjs"],
    rules: {
      "no-restricted-globals": ["error", "document", "window", "matchMedia", "Plotly"],
      "no-restricted-imports": forbid("../page/*", "../charts/*", "../panels/*", "../tools/*", "../lesson/*"),
    },
  },
  // Panels do not call each other.
  {
    files: ["assets/panels/**"],
    rules: { "no-restricted-imports": forbid("./*", "../tools/*", "../lesson/*") },
  },
  { files: ["assets/tools/**"], rules: { "no-restricted-imports": forbid("../panels/*", "../lesson/*") } },
  { files: ["assets/lesson/**"], rules: { "no-restricted-imports": forbid("../panels/*", "../tools/*") } },
];
