// Shows a step's code, and lets the reader change it.
import { button, html } from "./elements.js";
import { TypedCode, TypedCodeError } from "./typed_code.js";

const typingPauseMilliseconds = 350;
const glslToken =
    /(\/\/.*|\/\*[\s\S]*?\*\/)|(^[ \t]*#\w+|\b(?:if|else|for|while|do|return|break|continue|discard|const|uniform|in|out|inout|attribute|varying|struct|layout|true|false)\b)|(\b(?:void|bool|u?int|(?:float|half)[\dx]*|[biu]?vec\d|mat[\dx]+|sampler\w*|Surface|Reflected)\b)|(\b\d+\.?\d*(?:e[-+]?\d+)?|\.\d+)/m;

/** @type {(text: string) => (Node | string)[]} */
function highlighted(text) {
    // Splitting gives the text before each token, and then the token in the place of its kind.
    const kinds = ["", "comment", "keyword", "type", "literal"];
    return text
        .split(glslToken)
        .flatMap((piece, i) => (!piece ? [] : [i % 5 === 0 ? piece : html("span", { class: kinds[i % 5] }, piece)]));
}

/** One file: a text field that lies unseen over its coloured copy. */
class CodeField {
    /** @param {string} name @param {boolean} isEditable */
    constructor(name, isEditable) {
        this.field = html("textarea", {
            "aria-label": name,
            readonly: !isEditable,
            spellcheck: "false",
            autocapitalize: "off",
            autocomplete: "off",
            wrap: "off",
        });
        this.copy = html("pre", { "aria-hidden": "true" });
        this.numbers = html("div", { class: "line-numbers", "aria-hidden": "true" });
        this.element = html(
            "div",
            { class: "code" },
            this.numbers,
            html("div", { class: "scrolled" }, html("div", { class: "stacked" }, this.copy, this.field)),
        );
        this.field.addEventListener("keydown", (event) => {
            if (event.key !== "Enter" || !isEditable || event.isComposing) return;
            const line = this.field.value.slice(0, this.field.selectionStart).split("\n").pop() ?? "";
            // Unlike setting the value, this can be undone.
            if (document.execCommand("insertText", false, `\n${line.match(/^[ \t]*/)?.[0]}`)) event.preventDefault();
        });
    }

    /** @param {string} text @param {TypedCodeError | null} error */
    show(text, error) {
        if (this.field.value !== text) this.field.value = text;
        this.copy.replaceChildren(...highlighted(text), "\n");
        this.numbers.replaceChildren(
            ...text.split("\n").map((_, i) => html("div", { class: i + 1 === error?.line && "wrong" }, String(i + 1))),
        );
    }
}

export class CodeEditor {
    /** @type {TypedCodeError | null} */
    #error = null;
    #pause = 0;
    /** The file that is shown. */
    #file = 0;

    /** @param {import("./step_state.js").StepState} state @param {Code} code @param {(typed: TypedCode | null) => Promise<void>} take */
    constructor(state, code, take) {
        this.state = state;
        this.code = code;
        this.take = take;
        const isEditable = code.kind === "model" || code.kind === "program";
        this.fields = code.files.map((file) => new CodeField(file.name, isEditable));
        this.#file = code.files.length - 1; // As in the window, the fragment shader comes first.
        this.tabs = code.files.map(({ name }, file) =>
            button(name, "Shows this shader.", () => {
                this.#file = file;
                this.#refresh();
            }),
        );
        this.message = html("p", { class: "code-error", role: "status" });
        this.warning = html("p", { class: "remark", role: "status" });
        this.restore = button("Restore the code", "Puts back the code that the step started with.", () =>
            this.#type(
                code.files.map((file) => file.text),
                0,
            ),
        );
        this.element = html(
            "div",
            { class: "editor" },
            html(
                "div",
                { class: "heading tabs" },
                ...(code.files.length > 1 && code.kind !== "vertex" ? this.tabs : [code.files[0].name]),
            ),
            ...this.fields.map((each) => each.element),
            this.message,
            this.warning,
            isEditable && this.restore,
        );
        for (const { field } of this.fields)
            field.addEventListener("input", () =>
                this.#type(
                    this.fields.map((each) => each.field.value),
                    typingPauseMilliseconds,
                ),
            );
        if (code.kind === "vertex") state.addEventListener("change", () => this.#refresh());
        this.#refresh();
    }

    /** @param {string[]} texts @param {number} pause */
    #type(texts, pause) {
        this.state.texts = texts;
        this.state.dispatchEvent(new Event("typed"));
        this.#refresh();
        this.element.setAttribute("aria-busy", "true");
        clearTimeout(this.#pause);
        this.#pause = setTimeout(async () => {
            await this.compile();
            this.element.setAttribute("aria-busy", String(this.state.texts !== texts));
        }, pause);
    }

    async compile() {
        const { state } = this;
        if (!state.isEdited && !state.step.startsTyped && !state.typed && !this.#error) return;
        try {
            await this.take(state.isEdited || state.step.startsTyped ? new TypedCode(this.code, state.texts) : null);
            this.#error = null;
        } catch (error) {
            this.#error = error instanceof TypedCodeError ? error : new TypedCodeError(0, 0, String(error));
        }
        state.hasBrokenCode = this.#error !== null;
        state.dispatchEvent(new Event("typed"));
        this.#refresh();
    }

    #refresh() {
        const { state, code } = this;
        // Of the vertex shaders, only the one that the step uses now is shown.
        if (code.kind === "vertex") this.#file = Math.max(...state.frame.cells.map((cell) => cell.probe.perVertex));
        this.element.hidden = code.kind === "vertex" && this.#file === 0;
        const error = this.#error;
        this.fields.forEach((field, file) => {
            field.element.hidden = file !== this.#file;
            field.show(state.texts[file], error?.file === file ? error : null);
            this.tabs[file].setAttribute("aria-pressed", String(file === this.#file));
        });
        this.message.textContent = error
            ? (error.file === this.#file ? "" : `${code.files[error.file].name}. `) +
              (error.line > 0 ? `Line ${error.line}: ` : "") +
              error.message
            : "";
        const unfed = this.#error ? [] : [...new Set(state.typed?.unfed)];
        const fed = [...Object.keys(code.attributes ?? {}), ...(code.fedUniforms ?? [])].filter(Boolean);
        const added = this.#error
            ? []
            : [...new Set(state.typed?.constants)].filter(
                  (name) => !code.files.some((file) => file.text.includes(name)),
              );
        this.warning.textContent = [
            unfed.length > 0 && `This page has no value for ${unfed.join(", ")}, so that is 0.`,
            unfed.length > 0 && fed.length > 0 && `It feeds ${[...new Set(fed)].join(", ")}.`,
            added.length > 0 && `A page cannot add a control for ${added.join(", ")}, so change its value in the code.`,
        ]
            .filter(Boolean)
            .join(" ");
        this.restore.hidden = !state.isEdited;
    }
}
