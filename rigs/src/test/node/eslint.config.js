// Run from the repository's root, which is where `npm run lint` starts it.
const js = require("@eslint/js");
const globals = require("globals");

module.exports = [
  { ignores: ["**/target/", "**/node_modules/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error", "no-eval": "error" } },
  {
    files: ["rigs/src/test/node/*.js"],
    languageOptions: { sourceType: "commonjs", globals: globals.node },
  },
  {
    files: ["*/src/main/resources/**/*.js"],
    languageOptions: { globals: { ...globals.browser, uPlot: "readonly" } },
  },
];
