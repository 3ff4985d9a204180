// Small helpers for the document. Text always goes in as text.

/** @typedef {Record<string, string | number | boolean | null | undefined>} Attributes */
/** @typedef {Node | string | null | false | undefined} Child */

/** @template {Element} T @param {T} made @param {Attributes} attributes @param {Child[]} children @returns {T} */
function filled(made, attributes, children) {
    for (const [name, value] of Object.entries(attributes))
        if (value !== false && value !== null && value !== undefined)
            made.setAttribute(name, value === true ? "" : String(value));
    for (const child of children) if (child) made.append(child);
    return made;
}

/** @template {keyof HTMLElementTagNameMap} Tag @param {Tag} tag @param {Attributes} attributes @param {Child[]} children */
export const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

/** @param {string} tag @param {Attributes} attributes @param {Child[]} children */
export const svg = (tag, attributes = {}, ...children) =>
    filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @param {string} text @param {string} tooltip @param {() => void} action @param {Attributes} attributes */
export function button(text, tooltip, action, attributes = {}) {
    const made = html("button", { type: "button", title: tooltip, ...attributes }, text);
    made.addEventListener("click", action);
    return made;
}

/** @type {(parent: ParentNode, selector: string) => HTMLElement} */
export const find = (parent, selector) => /** @type {HTMLElement} */ (parent.querySelector(selector));

/** @type {(value: number) => number} */
export const srgbFromLinear = (value) => (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055);

/** @type {(color: Vector, isEncoded?: boolean) => string} */
export function hexOfColor(color, isEncoded = false) {
    const levelOf = (/** @type {number} */ value) =>
        Math.round(255 * Math.min(Math.max((isEncoded ? value : srgbFromLinear(value)) || 0, 0), 1));
    return (
        "#" +
        color
            .slice(0, 3)
            .map((value) => levelOf(value).toString(16).padStart(2, "0"))
            .join("")
    );
}

/** A browser may refuse to keep anything, as in a private window or a frame. @type {(key: string) => any} */
export function recalled(key) {
    try {
        return JSON.parse(localStorage.getItem(key) ?? "null");
    } catch {
        return null;
    }
}

/** False if the browser refuses. @type {(key: string, value: unknown) => boolean} */
export function remember(key, value) {
    try {
        localStorage.setItem(key, JSON.stringify(value));
        return true;
    } catch {
        return false;
    }
}
