// The way from step to step, and the switch between dark and light.
import { button, find, html, recalled, remember } from "./elements.js";

export class Navigation {
    index = 0;

    /** `show` gets the place of a step, from 0. @param {HTMLElement[]} sections @param {(index: number) => void} show */
    constructor(sections, show) {
        this.sections = sections;
        this.show = show;
        const titleOf = (/** @type {HTMLElement} */ section) => section.querySelector("h2")?.textContent ?? "";
        this.links = sections.map((section, i) =>
            button(String(i + 1), titleOf(section), () => this.#go(i), {
                "aria-label": `Step ${i + 1}: ${titleOf(section)}`,
            }),
        );
        this.previous = button("← Back", "Goes to the step before (left arrow key).", () => this.#go(this.index - 1));
        this.next = button("Next →", "Goes to the next step (right arrow key).", () => this.#go(this.index + 1), {
            class: "primary",
        });
        this.nextLesson = /** @type {HTMLElement | null} */ (document.querySelector(".next-lesson"));
        if (sections.length > 1)
            find(document, "footer").prepend(
                html(
                    "nav",
                    { "aria-label": "Steps" },
                    this.previous,
                    html("div", { class: "numbers" }, ...this.links),
                    this.next,
                ),
            );
        addEventListener("hashchange", () => this.#go(this.linkedIndex()));
        addEventListener("keydown", (event) => {
            const isTyping = event.target instanceof Element && event.target.matches("input, textarea, select");
            const step = event.key === "ArrowRight" ? 1 : event.key === "ArrowLeft" ? -1 : 0;
            if (isTyping || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
            if (step) this.#go(this.index + step);
            // Lessons tell their readers to press S for the code, as in the window.
            const code =
                event.key.toLowerCase() === "s" && sections[this.index].querySelector(".code:not([hidden]) textarea");
            if (!(code instanceof HTMLElement)) return;
            event.preventDefault();
            code.focus();
        });
    }

    /** Of an address that ends in #step-3, or in #3. */
    linkedIndex() {
        const index = Number(location.hash.match(/^#(?:step-)?(\d+)$/)?.[1] ?? 1) - 1;
        return this.sections[index] ? index : 0;
    }

    /** @param {number} index */
    #go(index) {
        if (!this.sections[index] || index === this.index) return;
        this.show(index);
        this.sections[index].querySelector("h2")?.focus({ preventScroll: true });
    }

    /** @param {number} index */
    mark(index) {
        const isLast = index === this.sections.length - 1;
        this.index = index;
        this.sections.forEach((section, i) => (section.hidden = i !== index));
        this.links.forEach((link, i) => link.setAttribute("aria-current", i === index ? "step" : "false"));
        this.previous.disabled = index === 0;
        this.next.disabled = isLast;
        if (this.nextLesson) [this.next.hidden, this.nextLesson.hidden] = [isLast, !isLast];
        const list = this.links[index].parentElement;
        list?.scrollTo(this.links[index].offsetLeft - list.clientWidth / 2, 0);
        scrollTo(0, 0);
        if (this.sections.length === 1 || index === this.linkedIndex()) return;
        try {
            history.replaceState(null, "", `#step-${index + 1}`);
        } catch {
            // A frame may have no address of its own.
        }
    }
}

export function addThemeSwitch() {
    const root = document.documentElement;
    const key = "lightbench theme";
    const isDark = () =>
        root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    if (["dark", "light"].includes(recalled(key))) root.dataset.theme = recalled(key);
    const toggle = () => remember(key, (root.dataset.theme = isDark() ? "light" : "dark"));
    find(document, "header").append(
        button("◐", "Switches between dark and light.", toggle, { class: "theme", "aria-label": "Dark or light" }),
    );
}
