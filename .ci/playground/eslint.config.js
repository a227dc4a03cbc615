import js from "@eslint/js";

const htmlParsers = ["innerHTML", "outerHTML", "insertAdjacentHTML"];

export default [
  js.configs.recommended,
  {
    rules: {
      // tsc knows the globals of the browser and of Node, and reports any other name.
      "no-undef": "off",
      eqeqeq: "error",
      "prefer-const": ["error", { destructuring: "all" }],
      "no-restricted-properties": [
        "error",
        ...htmlParsers.map((property) => ({ property, message: "Source text must stay text." })),
      ],
    },
  },
];
