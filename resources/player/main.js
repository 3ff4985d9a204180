// Brings a published page to life, and gives it the interface that docs/publishing.md describes.
import { NoWebGlError } from "./device.js";
import { find, html } from "./elements.js";
import { Homework } from "./homework.js";
import { Navigation, addThemeSwitch } from "./navigation.js";
import { Painter } from "./painter.js";
import { StepState } from "./step_state.js";
import { StepView } from "./step_view.js";
import { readPage } from "./unpacking.js";

const notice = html("p", { class: "notice", role: "alert" });

/** Without a reason, the pictures are live again. @type {(reason: string) => void} */
function showStills(reason) {
    notice.textContent = reason && `This page shows still pictures, because ${reason}.`;
    document.body.classList.toggle("stills", Boolean(reason));
}

class Player {
    /** @type {Painter | null} */
    painter = null;
    /** Each is made when its step is first shown. @type {StepView[]} */
    #views = [];
    /** @type {Promise<void>} */
    drawn = Promise.resolve();

    /** @param {Page} page */
    constructor(page) {
        this.page = page;
        this.sections = [...document.querySelectorAll("section")];
        this.states = page.steps.map((step) => step && new StepState(step));
        this.homework = new Homework(page, this.states);
        this.navigation = new Navigation(this.sections, (index) => this.show(index));
        this.canvas = html("canvas");
        this.canvas.addEventListener("webglcontextlost", (event) => {
            event.preventDefault(); // Or the browser would never give it back.
            this.painter = null;
            showStills(
                "the browser has taken its graphics away. They may come back by themselves; if not, reload the page",
            );
        });
        this.canvas.addEventListener("webglcontextrestored", () => {
            for (const state of this.states) state?.typed?.programs.clear();
            this.#startPainter();
            this.show(this.navigation.index);
        });
        this.#startPainter();
        for (const state of this.states)
            state?.addEventListener("change", () => state === this.state && this.#redraw());
        new ResizeObserver(() => this.#followSize()).observe(this.canvas);
    }

    get state() {
        return this.states[this.navigation.index];
    }

    #startPainter() {
        try {
            this.painter = new Painter(this.canvas, this.page);
            showStills("");
        } catch (error) {
            if (!(error instanceof NoWebGlError)) throw error;
            showStills(error.message);
        }
    }

    #followSize() {
        const size = `${this.canvas.clientWidth} ${this.canvas.clientHeight}`;
        if (this.canvas.dataset.size !== size && this.canvas.clientWidth > 0) this.#redraw();
        this.canvas.dataset.size = size;
    }

    #redraw() {
        this.drawn = this.painter?.redraw() ?? Promise.resolve();
    }

    /** @param {number} index */
    async show(index) {
        this.navigation.mark(index);
        const { state } = this;
        const isNew = !this.#views[index];
        const view =
            state &&
            (this.#views[index] ??= new StepView(this.sections[index], state, {
                painter: () => this.painter,
                homework: this.homework,
            }));
        for (const section of this.sections) section.classList.remove("drawn");
        view?.overlay.element.prepend(this.canvas);
        this.canvas.dataset.size = `${this.canvas.clientWidth} ${this.canvas.clientHeight}`;
        const compiled = isNew ? view?.editor?.compile() : null; // An answer may have been kept from last time.
        this.drawn = this.painter?.show(state && view && { state, watcher: view }) ?? Promise.resolve();
        await compiled;
        await this.drawn;
    }

    /** @param {Size} size */
    async picture(size) {
        const { state, painter } = this;
        if (!size.every((side) => Number.isInteger(side) && side >= 1 && side <= 4096))
            throw new RangeError("each side of a picture must be a whole number from 1 to 4096");
        const canvas = html("canvas", { width: size[0], height: size[1] });
        const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
        const poster = this.sections[this.navigation.index].querySelector(".poster");
        if (state && painter) {
            context.putImageData(await painter.picture(state, size), 0, 0);
        } else if (poster instanceof HTMLImageElement) {
            await poster.decode();
            const width = (size[1] * poster.naturalWidth) / poster.naturalHeight;
            context.drawImage(poster, (size[0] - width) / 2, 0, width, size[1]);
        }
        return canvas.toDataURL("image/png");
    }
}

/** @type {() => Promise<Player>} */
async function startPlayer() {
    find(document, "main").before(notice);
    addThemeSwitch();
    if (!globalThis.DecompressionStream) showStills("this browser is too old to unpack its data");
    const player = new Player(await readPage());
    document.body.classList.add("playing");
    await player.show(player.navigation.linkedIndex());
    return player;
}

const started = startPlayer();
window.lightbench = {
    ready: started.then(() => {}),
    async show(step) {
        const player = await started;
        if (!player.sections[step - 1])
            throw new RangeError(`there is no step ${step}; they go from 1 to ${player.sections.length}`);
        await player.show(step - 1);
    },
    async set(key, value) {
        const player = await started;
        if (!player.state) throw new RangeError("this step is a still picture, and has no controls");
        const taken = player.state.set(key, value);
        await player.drawn;
        return taken;
    },
    picture: async (width, height) => (await started).picture([width, height]),
};
