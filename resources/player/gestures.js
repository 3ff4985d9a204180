// Mouse, fingers and keys on the picture.
import { add, clamp, distance, scaled, subtract, weightedSum } from "./vectors.js";
import { axesOfCamera, handledCamera, pitchWithinPoles, tanHalfFov } from "./view.js";

/** @typedef {import("./step_state.js").StepState} StepState */

/** @type {(element: Element, event: MouseEvent) => Vector} */
export function pointIn(element, event) {
    const box = element.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
}

/**
 * For a handle on the picture. `nudge` gets the arrow keys, as a step in pixels.
 * @type {(handle: HTMLElement, picture: HTMLElement, drag: (point: Vector, isFirst: boolean) => void, nudge: (step: Vector) => void) => void}
 */
export function followHandle(handle, picture, drag, nudge) {
    handle.addEventListener("pointerdown", (event) => {
        event.stopPropagation();
        handle.setPointerCapture(event.pointerId);
        drag(pointIn(picture, event), true);
    });
    handle.addEventListener(
        "pointermove",
        (event) => handle.hasPointerCapture(event.pointerId) && drag(pointIn(picture, event), false),
    );
    handle.addEventListener("keydown", (event) => {
        const step = stepOfArrowKey(event);
        if (step) nudge(step);
    });
}

/** It takes the key, so that nothing else does. @type {(event: KeyboardEvent) => Vector | undefined} */
function stepOfArrowKey(event) {
    const step = /** @type {Record<string, Vector>} */ ({
        ArrowLeft: [-1, 0],
        ArrowRight: [1, 0],
        ArrowUp: [0, -1],
        ArrowDown: [0, 1],
    })[event.key];
    if (!step || event.altKey || event.ctrlKey || event.metaKey) return undefined;
    event.preventDefault();
    event.stopPropagation();
    return step;
}

/** @type {(element: Element, event: MouseEvent) => boolean} */
const isOnTheProbe = (element, event) =>
    [...element.querySelectorAll(".spot")].some((spot) => {
        const box = spot.getBoundingClientRect();
        return distance([box.x + box.width / 2, box.y + box.height / 2], [event.clientX, event.clientY]) < 16;
    });

/** @typedef {(point: Vector | null, isDragged?: boolean) => void} Probing */

export class CameraGestures {
    /** Where each pointer that is down was last. @type {Map<number, Vector>} */
    #pointers = new Map();
    #travelled = 0;
    #dragsProbe = false;

    /** @param {HTMLElement} element @param {StepState} state @param {Probing} probeAt */
    constructor(element, state, probeAt) {
        this.probeAt = probeAt;
        this.element = element;
        this.state = state;
        this.mayMove = !state.step.hasStills;
        element.addEventListener("pointerdown", (event) => {
            this.#travelled = this.#pointers.size === 0 ? 0 : Infinity;
            this.#dragsProbe = this.#pointers.size === 0 && event.button === 0 && isOnTheProbe(element, event);
            this.#pointers.set(event.pointerId, pointIn(element, event));
            element.setPointerCapture(event.pointerId);
        });
        element.addEventListener("pointermove", (event) => this.#move(event));
        element.addEventListener("pointerup", (event) => {
            if (this.#pointers.delete(event.pointerId) && this.#travelled < 5 && event.button === 0)
                probeAt(pointIn(element, event));
        });
        element.addEventListener("pointercancel", (event) => this.#pointers.delete(event.pointerId));
        element.addEventListener("contextmenu", (event) => event.preventDefault());
        element.addEventListener(
            "wheel",
            (event) => {
                // In a frame, the wheel scrolls the page around it until the picture has been clicked.
                if (!this.mayMove || (parent !== window && !event.ctrlKey && document.activeElement !== element))
                    return;
                event.preventDefault();
                this.#zoom(
                    Math.exp(clamp(event.deltaY * (event.deltaMode ? 30 : 1), -120, 120) / (event.ctrlKey ? 150 : 900)),
                );
            },
            { passive: false },
        );
        element.addEventListener("keydown", (event) => event.target === element && this.#press(event));
    }

    /** @param {KeyboardEvent} event */
    #press(event) {
        const step = this.mayMove && stepOfArrowKey(event);
        if (step) return event.shiftKey ? this.#pan(scaled(step, 15)) : this.#orbit(scaled(step, 15));
        const middle = [
            this.element.clientWidth / (this.state.frame.layout === "grid" ? 4 : 2),
            this.element.clientHeight / 2,
        ];
        /** @type {Record<string, () => void>} */
        const actions = {
            "+": () => this.#zoom(0.9),
            "=": () => this.#zoom(0.9),
            "-": () => this.#zoom(1 / 0.9),
            Home: () => this.state.resetView(),
            Enter: () => this.probeAt(middle),
            Escape: () => this.probeAt(null),
        };
        if (!actions[event.key] || event.ctrlKey || event.metaKey) return;
        event.preventDefault();
        actions[event.key]();
    }

    /** @param {PointerEvent} event */
    #move(event) {
        const [from, to] = [this.#pointers.get(event.pointerId), pointIn(this.element, event)];
        if (!from) return;
        const other = [...this.#pointers].find(([id]) => id !== event.pointerId)?.[1];
        if (this.#travelled < 5 && distance(from, to) < 5) return; // It may still be a click.
        this.#travelled += distance(from, to);
        this.#pointers.set(event.pointerId, to);
        if (this.#dragsProbe) return this.probeAt(to, true);
        if (!this.mayMove) return;
        if (other) {
            this.#zoom(Math.max(distance(from, other), 1) / Math.max(distance(to, other), 1));
            this.#pan(scaled(subtract(to, from), 0.5));
        } else if (event.shiftKey || event.buttons & 6) this.#pan(subtract(to, from));
        else this.#orbit(subtract(to, from));
    }

    /** @param {Vector} pixels */
    #orbit([x, y]) {
        const { handling, frame } = this.state;
        const degreesPerPixel = 200 / Math.max(this.element.clientHeight, 300);
        this.state.handle({
            yaw: handling.yaw - x * degreesPerPixel,
            pitch: pitchWithinPoles(frame.cells[0].camera, handling.pitch + y * degreesPerPixel),
        });
    }

    /** @param {Vector} pixels */
    #pan([x, y]) {
        const { handling, frame } = this.state;
        const camera = handledCamera(frame.cells[0].camera, handling);
        const { right, up } = axesOfCamera(camera);
        const perPixel = (2 * handling.zoom * tanHalfFov(camera)) / this.element.clientHeight;
        this.state.handle({ pan: add(handling.pan, weightedSum([right, up], [-x * perPixel, y * perPixel])) });
    }

    /** @param {number} factor on the distance */
    #zoom(factor) {
        if (this.mayMove) this.state.handle({ zoom: clamp(this.state.handling.zoom * factor, 0.02, 20) });
    }
}
