import js from "@eslint/js";
import globals from "globals";

const SCRIPTS = "webui/static/js";

/** The folders that each folder must not import, so that an import only points down. */
const FORBIDDEN = {
  frame: ["pages"],
  views: ["pages", "frame", "service"],
  service: ["pages", "frame", "views"],
  shared: ["pages", "frame", "views", "service"],
};

function importRule([folder, others]) {
  const pattern = {
    regex: `(^|/)(${others.join("|")})/`,
    message: `A script in ${folder}/ imports nothing from: ${others.join(", ")}.`,
  };
  return {
    files: [`${SCRIPTS}/${folder}/**`],
    rules: { "no-restricted-imports": ["error", { patterns: [pattern] }] },
  };
}

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: "error",
      "max-lines-per-function": ["error", { max: 40, skipBlankLines: true, skipComments: true }],
      "max-nested-callbacks": ["error", 3],
      "no-nested-ternary": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-syntax": [
        "error",
        { selector: "ImportExpression", message: "Import at the top, where it is checked." },
      ],
      "no-warning-comments": [
        "error",
        { terms: ["ts-ignore", "ts-nocheck", "ts-expect-error"], location: "anywhere" },
      ],
    },
  },
  ...Object.entries(FORBIDDEN).map(importRule),
];
