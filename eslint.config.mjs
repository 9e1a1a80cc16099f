import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

// Each folder of src, and the folders it may import.
const layers = {
  numerics: [],
  model: ["numerics"],
  theory: ["numerics", "model"],
  simulation: ["numerics", "model"],
  inference: ["numerics", "model", "theory"],
  files: ["numerics", "model", "theory", "simulation"],
  paper: ["numerics", "model", "simulation", "jupyter"],
  plot: ["numerics", "model", "theory", "simulation"],
  jupyter: ["numerics"],
};

const oneWayImports = Object.entries(layers).map(([layer, allowed]) => {
  const others = [...Object.keys(layers), "cli", "index"].filter(
    (name) => name !== layer && !allowed.includes(name),
  );
  // The one way to write a file whole is shared.
  const except = layer === "jupyter" ? "(?!files/text\\.js$)" : "";
  const pattern = {
    regex: `^(\\.\\./)+${except}(${others.join("|")})(/|\\.js$|$)`,
    message: "Imports run one way.",
  };
  return {
    files: [`src/${layer}/**`],
    rules: { "no-restricted-imports": ["error", { patterns: [pattern] }] },
  };
});

const powers = "Its last bit differs between Node versions, and so would a seeded run.";

export default [
  { ignores: ["dist", "out", "**/node_modules"] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  ...oneWayImports,
  {
    files: ["src/{numerics,model,simulation}/**"],
    rules: {
      "no-restricted-syntax": ["error", { selector: "[operator='**']", message: powers }],
      "no-restricted-properties": ["error", { object: "Math", property: "pow", message: powers }],
    },
  },
];
