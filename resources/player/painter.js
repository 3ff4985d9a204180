// Keeps the canvas up to date: one sample at once after a change, more while nothing changes, and then nothing.
import { Device } from "./device.js";
import { Picture } from "./picture.js";
import { Prober } from "./probe.js";
import { Target } from "./textures.js";
import { TypedCodeError } from "./typed_code.js";
import { clamp } from "./vectors.js";

/** @typedef {import("./step_state.js").StepState} StepState */
/** @typedef {{ drawn(picture: Picture): Promise<void>, settled(picture: Picture): Promise<void>, failed(error: unknown): void }} Watcher */

const slowMilliseconds = 40;
const pauseMilliseconds = 150;

/** A hidden tab gets no animation frames. @type {() => Promise<unknown>} */
const nextFrame = () => new Promise((resume) => (document.hidden ? setTimeout(resume) : requestAnimationFrame(resume)));

export class Painter {
    /** @type {{ state: StepState, watcher: Watcher } | null} */
    #shown = null;
    /** Those who wait for the next picture. While there are any, it is out of date. @type {(() => void)[]} */
    #waiting = [];
    /** @type {Promise<unknown>} */
    #queue = Promise.resolve();
    /** @type {Picture | null} */
    #unsettled = null;
    #isRunning = false;
    #lastChange = 0;
    #sampleMilliseconds = 0;

    /** @param {HTMLCanvasElement} canvas @param {Page} page */
    constructor(canvas, page) {
        this.canvas = canvas;
        this.device = new Device(canvas, page);
        this.full = new Picture(this.device);
        this.draft = new Picture(this.device);
        this.offscreen = new Picture(this.device);
        this.prober = new Prober(this.device);
        this.plotTarget = new Target(this.device.gl, [this.device.gl.RGBA32F]);
    }

    /** Work with the device takes turns, since it waits for the browser in between. @template T @param {() => Promise<T>} work @returns {Promise<T>} */
    #inTurn(work) {
        const done = this.#queue.then(work);
        this.#queue = done.catch(() => {});
        return done;
    }

    /** @param {{ state: StepState, watcher: Watcher } | null} shown */
    show(shown) {
        this.#shown = shown;
        this.#lastChange = 0;
        return this.redraw();
    }

    /** Resolves when the canvas shows the state as it is now, or cannot. @returns {Promise<void>} */
    redraw() {
        const drawn = new Promise((resolve) => this.#waiting.push(() => resolve(undefined)));
        this.#run();
        return drawn;
    }

    async #run() {
        if (this.#isRunning) return;
        this.#isRunning = true;
        this.canvas.setAttribute("aria-busy", "true");
        while (this.#waiting.length > 0 || this.#unsettled) {
            await nextFrame();
            await this.#inTurn(() => this.#advance());
        }
        this.canvas.setAttribute("aria-busy", "false");
        this.#isRunning = false;
    }

    async #advance() {
        const [shown, waiting, picture] = [this.#shown, this.#waiting.splice(0), this.#unsettled];
        const isQuiet = performance.now() - this.#lastChange > pauseMilliseconds;
        try {
            if (!shown || this.device.gl.isContextLost()) this.#unsettled = null;
            else if (waiting.length > 0 || (picture === this.draft && isQuiet))
                await this.#begin(shown.state, shown.watcher, !isQuiet);
            else if (picture === this.full) await this.#refine(shown.watcher);
        } catch (error) {
            this.#unsettled = null;
            if (!this.device.gl.isContextLost()) shown?.watcher.failed(error);
        }
        for (const resolve of waiting) resolve();
    }

    /** @param {StepState} state @param {Watcher} watcher @param {boolean} isMoving */
    async #begin(state, watcher, isMoving) {
        const { canvas, device } = this;
        const { frame, handling } = state;
        device.typed = state.typed;
        const hadToLoad = await device.prepare(frame);
        const density = Math.min(
            devicePixelRatio,
            device.isSoftware ? 1 : 2,
            Math.sqrt(4e6 / (canvas.clientWidth * canvas.clientHeight)),
        );
        const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
            Math.max(Math.round(side * density), 2),
        );
        if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
        // In a few steps, since each new size allocates anew.
        const scale =
            isMoving && this.#sampleMilliseconds > slowMilliseconds
                ? clamp(Math.round(4 * Math.sqrt(25 / this.#sampleMilliseconds)) / 4, 0.25, 0.75)
                : 1;
        const picture = scale < 1 ? this.draft : this.full;
        picture.start(frame, [Math.ceil(width * scale), Math.ceil(height * scale)], handling);
        const milliseconds = await this.#addSamples(picture, 1);
        if (!hadToLoad && scale === 1) this.#sampleMilliseconds = milliseconds;
        this.#unsettled = picture;
        await watcher.drawn(picture);
        this.#lastChange = performance.now();
    }

    /** @param {Watcher} watcher */
    async #refine(watcher) {
        const count = clamp(Math.floor(25 / this.#sampleMilliseconds), 1, 4);
        if (!this.full.isSettled) this.#sampleMilliseconds = (await this.#addSamples(this.full, count)) / count;
        if (!this.full.isSettled) return;
        this.#unsettled = null;
        await watcher.settled(this.full);
    }

    /** It gives the milliseconds that they took. @param {Picture} picture @param {number} count */
    async #addSamples(picture, count) {
        const start = performance.now();
        for (let added = 0; added < count; ++added) picture.addSample();
        picture.present();
        await this.device.finished();
        return performance.now() - start;
    }

    /** The settled picture. For a watcher, whose turn it is already. @param {Frame} frame @param {Size} size @param {Handling} handling */
    async drawAside(frame, size, handling) {
        await this.device.prepare(frame);
        this.offscreen.start(frame, size, handling);
        this.offscreen.settle();
        return this.offscreen.read();
    }

    /** @param {StepState} state @param {Size} size */
    picture(state, size) {
        const { frame, handling, typed } = state;
        return this.#inTurn(() => {
            this.device.typed = typed;
            return this.drawAside(frame, size, {
                ...handling,
                bakedShare: frame.cells.find((cell) => cell.rebaking)?.rebaking?.share ?? null,
            });
        });
    }

    /**
     * The state takes the code if it compiles and its loops end. Otherwise this throws, and the picture stays.
     * @param {StepState} state @param {import("./typed_code.js").TypedCode | null} typed
     */
    takeCode(state, typed) {
        return this.#inTurn(async () => {
            const { device } = this;
            const before = state.typed;
            const become = (/** @type {typeof typed} */ code) => {
                device.typed = state.typed = code;
                state.changed();
            };
            become(typed);
            try {
                await device.prepare(state.frame);
                if (typed?.hasLoops) this.#tryLoops(state);
            } catch (error) {
                typed?.release(device.gl);
                become(before);
                throw error;
            }
            if (before !== typed) before?.release(device.gl);
        });
    }

    /** A few pixels are drawn first, since an endless loop would take minutes to give up in all of them. @param {StepState} state */
    #tryLoops(state) {
        this.offscreen.start(state.frame, [24 * state.frame.cells.length, 24], state.handling);
        this.offscreen.addSample();
        for (const film of this.offscreen.films) {
            const pixels = film.canvas.read();
            const at = pixels.findIndex((value, i) => i % 4 === 0 && value < -6e4); // See shaders/loop_guard.glsl.
            if (at >= 0)
                throw new TypedCodeError(
                    state.texts.length - 1,
                    Math.round(pixels[at + 1] / pixels[at]) || 0,
                    "this loop does not end, or takes too many turns",
                );
        }
    }
}
