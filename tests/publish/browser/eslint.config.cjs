const js = require("@eslint/js");
const globals = require("globals");

const rules = { ...js.configs.recommended.rules, eqeqeq: "error", "prefer-const": "error", "no-var": "error" };

module.exports = [
    {
        files: ["resources/player/*.js"],
        languageOptions: { globals: globals.browser },
        // A lesson's text must never be taken for markup.
        rules: {
            ...rules,
            "no-restricted-properties": ["error", { property: "innerHTML" }, { property: "insertAdjacentHTML" }],
        },
    },
    {
        files: ["tests/**/*.cjs"],
        // Parts of the tests run in the page.
        languageOptions: { globals: { ...globals.node, ...globals.browser, lightbench: "readonly" } },
        rules,
    },
];
