// Keeps a student's answers, and tells how closely a picture matches its goal. Marks come from `lightbench grade` alone.
import { button, find, html, recalled, remember } from "./elements.js";
import { meanDifference } from "./picture.js";
import { noHandling } from "./view.js";

/** @typedef {import("./step_state.js").StepState} StepState */

/**
 * As docs/homework.md describes an item of a file of answers. Null where nothing has been changed.
 * @type {(state: StepState) => object | null}
 */
function answerIn(state) {
    const moved = state.step.controls.filter(
        (control) => JSON.stringify(state.valueOf(control)) !== JSON.stringify(control.start),
    );
    const code = !state.isEdited
        ? {}
        : state.step.code?.kind === "model"
          ? { shader: state.texts[0] }
          : { program: { vertex: state.texts[0], fragment: state.texts[1] } };
    return moved.length > 0 || state.isEdited
        ? { values: Object.fromEntries(moved.map((control) => [control.key, state.valueOf(control)])), ...code }
        : null;
}

export class Homework {
    student = "";
    isKept = true;
    /** @type {(() => void)[]} */
    #refreshers = [];

    /** It gives the tasks the answers that this browser has kept. @param {Page} page @param {(StepState | null)[]} states */
    constructor(page, states) {
        this.page = page;
        this.key = `lightbench answers to ${page.title}`;
        this.tasks = states.flatMap((state, index) => (state?.step.isTask ? [{ state, step: index + 1 }] : []));
        if (this.tasks.length === 0) return;
        this.#restore(recalled(this.key));
        this.isKept = remember(this.key, this.#file());
        for (const { state } of this.tasks)
            for (const event of ["change", "typed"]) state.addEventListener(event, () => this.#keep());
        addEventListener("keydown", (event) => {
            if (event.key.toLowerCase() !== "s" || !(event.ctrlKey || event.metaKey)) return;
            event.preventDefault(); // As in the window, it saves the answers and not the page.
            this.#download();
        });
        // Otherwise a second tab would write its older answers over these.
        addEventListener("storage", (event) => event.key === this.key && location.reload());
        addEventListener(
            "beforeunload",
            (event) => this.isKept || this.#file().answers.length === 0 || event.preventDefault(),
        );
    }

    /** The lesson may have changed since, so whatever no longer fits is passed over. @param {any} kept */
    #restore(kept) {
        this.student = String(kept?.student ?? "");
        for (const answer of Array.isArray(kept?.answers) ? kept.answers : []) {
            const state = this.tasks.find((task) => task.step === answer?.step)?.state;
            if (!state) continue;
            for (const [key, value] of Object.entries(answer.values ?? {})) {
                try {
                    state.set(key, value);
                } catch {
                    continue;
                }
            }
            const texts = answer.program ? [answer.program.vertex, answer.program.fragment] : [answer.shader];
            if (texts.length === state.texts.length && texts.every((text) => typeof text === "string"))
                state.texts = texts;
        }
    }

    #file() {
        const answers = this.tasks.flatMap(({ state, step }) =>
            answerIn(state) ? [{ step, ...answerIn(state) }] : [],
        );
        return { lightbench: this.page.version, lesson: this.page.title, student: this.student, answers };
    }

    #keep() {
        this.isKept = remember(this.key, this.#file());
        for (const refresh of this.#refreshers) refresh();
    }

    #download() {
        const address = URL.createObjectURL(
            new Blob([JSON.stringify(this.#file(), null, 2)], { type: "application/octet-stream" }),
        );
        html("a", { href: address, download: `${this.student.trim() || "answers"}.lbanswers` }).click();
        setTimeout(() => URL.revokeObjectURL(address), 60_000);
    }

    /** The student's name, and the button that downloads all answers. */
    handIn() {
        const name = html("input", {
            type: "text",
            "aria-label": "Your name",
            placeholder: "Your name",
            autocomplete: "name",
        });
        const status = html("p", { class: "remark" });
        name.addEventListener("input", () => {
            this.student = name.value;
            this.#keep();
        });
        const refresh = () => {
            if (name.value !== this.student) name.value = this.student;
            const broken = this.tasks.filter(({ state }) => state.hasBrokenCode).map(({ step }) => step);
            status.textContent =
                `You have worked on ${this.#file().answers.length} of ${this.tasks.length} tasks. ` +
                (broken.length > 0 ? `The code of step ${broken.join(" and ")} has an error. ` : "") +
                (this.isKept
                    ? "This browser keeps your answers. Download them to hand them in."
                    : "This browser does not keep your answers, so download them before you leave.");
        };
        this.#refreshers.push(refresh);
        refresh();
        return html(
            "div",
            { class: "hand-in" },
            name,
            button("Download answers", "Saves your answers to all tasks as one file, to hand in.", () =>
                this.#download(),
            ),
            status,
        );
    }
}

/** Holds the reader's picture against the goal's, both from the step's own camera. */
export class MatchMeter {
    /** Two graphics drivers differ by up to this much over the same scene, in levels of 255. */
    static sameWithin = 0.2;
    /** @type {{ goal: ImageData, startDifference: number } | null} */
    #known = null;
    /** @type {Frame | null} */
    #measured = null;
    #result = { text: "Comparing…", share: 0 };

    /** @param {StepState} state @param {HTMLElement} figure */
    constructor(state, figure) {
        this.state = state;
        this.goal = /** @type {HTMLImageElement} */ (find(figure, ".goal"));
        this.text = html("span", { role: "status" });
        this.bar = html("progress", { max: 1, value: 0, "aria-label": "How closely your picture matches the goal" });
        this.difference = html("canvas", {
            class: "difference",
            hidden: true,
            role: "img",
            "aria-label": "The difference from the goal",
        });
        const label = html("span", { class: "tag goal-tag" }, "Goal");
        const toggle = button(
            "Difference",
            "Shows where your picture differs from the goal: black is right.",
            () => {
                this.difference.hidden = !this.difference.hidden;
                toggle.setAttribute("aria-pressed", String(!this.difference.hidden));
                label.textContent = this.difference.hidden ? "Goal" : "|Yours − Goal| × 3";
            },
            { "aria-pressed": "false" },
        );
        figure.append(this.difference, label);
        state.addEventListener("typed", () => this.#showResult());
        this.#showResult();
        this.element = html(
            "div",
            { class: "match" },
            html("div", { class: "heading" }, this.text, toggle),
            this.bar,
            html(
                "p",
                { class: "remark" },
                "This only compares two pictures. Your mark comes from the file that you hand in.",
            ),
        );
    }

    /** For a watcher of the painter. @param {import("./painter.js").Painter} painter */
    async measure(painter) {
        const { frame, step } = this.state;
        if (this.#measured === frame) return;
        this.#measured = frame;
        await this.goal.decode();
        /** @type {Size} */
        const size = [this.goal.naturalWidth, this.goal.naturalHeight];
        const context = /** @type {CanvasRenderingContext2D} */ (
            Object.assign(this.difference, { width: size[0], height: size[1] }).getContext("2d")
        );
        const own = await painter.drawAside(frame, size, noHandling());
        if (!this.#known) {
            context.drawImage(this.goal, 0, 0);
            const goal = context.getImageData(0, 0, ...size);
            const start =
                frame === step.frame || step.startsTyped
                    ? own
                    : await painter.drawAside(step.frame, size, noHandling());
            this.#known = { goal, startDifference: meanDifference(goal.data, start.data) };
        }
        const { goal, startDifference } = this.#known;
        const difference = meanDifference(goal.data, own.data);
        const matches = difference <= Math.min(MatchMeter.sameWithin, startDifference / 2);
        context.putImageData(
            new ImageData(
                own.data.map((level, i) => (i % 4 === 3 ? 255 : 3 * Math.abs(level - goal.data[i]))),
                ...size,
            ),
            0,
            0,
        );
        this.#result = {
            share: matches ? 1 : 1 - difference / Math.max(startDifference, 1e-9),
            text: matches
                ? "Your picture matches the goal."
                : `The pictures differ by ${difference.toFixed(difference < 1 ? 2 : 1)} of 255.`,
        };
        this.#showResult();
    }

    #showResult() {
        const { hasBrokenCode } = this.state;
        this.bar.value = hasBrokenCode ? 0 : this.#result.share;
        this.text.textContent = hasBrokenCode
            ? "Your code has an error, so this is an earlier picture."
            : this.#result.text;
    }
}
