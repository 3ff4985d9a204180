// A handle for each light. It lies on a ball around the model, on the side that the light comes from.
import { hexOfColor, html } from "./elements.js";
import { followHandle } from "./gestures.js";
import {
    add,
    cross,
    degreesBetween,
    lengthOf,
    product,
    radians,
    rotation,
    scaled,
    scaling,
    subtract,
    transformed,
    transposed,
    unit,
    worldFromViewAxes,
} from "./vectors.js";
import { axesOfCamera, halfHeightAt, projected } from "./view.js";

const mostHandles = 6;

class LightHandle {
    /** @type {{ shot: Shot, middle: Vector, radius: number } | null} */
    #seen = null;
    /** Towards the light, in the camera's axes. */
    #toLight = [0, 0, 1];
    #grip = { offset: [0, 0], isBehind: false };

    /** @param {import("./step_state.js").StepState} state @param {number} place @param {HTMLElement} picture */
    constructor(state, place, picture) {
        this.state = state;
        this.place = place;
        this.element = html("button", { type: "button", class: "light", hidden: true });
        followHandle(
            this.element,
            picture,
            (point, isFirst) => this.#drag(point, isFirst),
            ([x, y]) =>
                this.#aim(
                    transformed(
                        product(rotation([0, 1, 0], radians(5 * x)), rotation([1, 0, 0], radians(5 * y))),
                        this.#toLight,
                    ),
                ),
        );
    }

    /** A light that has only a position or only a direction moves that control, if the step has it. @param {Light} light */
    #controlOf(light) {
        const isAimed = Number(light.values.type) > 1;
        return isAimed
            ? undefined
            : this.state.control(`lights.${this.place}.${light.hasPosition ? "position" : "direction"}`);
    }

    /** @param {Shot} shot @param {Area} area */
    show(shot, [left, top, width, height]) {
        const light = shot.lights[this.place];
        const model = shot.world.placements[0];
        // In a task, only what the answer can hold may move.
        const mayMove =
            light && (this.#controlOf(light) || (!this.state.step.isTask && shot.cell.lights.length <= mostHandles));
        this.element.hidden = !mayMove || light.slot < 0 || Boolean(light.followsCamera);
        if (this.element.hidden) return;
        const [x, y, depth] = projected(shot.camera, [width, height], model.center);
        const room = Math.min(width, height) / 2 - 16;
        const radius =
            depth > 0
                ? Math.min(Math.max((0.62 * height * model.radius) / halfHeightAt(shot.camera, depth), 40), room)
                : room;
        const middle = [
            [left, x, width],
            [top, y, height],
        ].map(
            ([start, at, side]) =>
                start + (depth > 0 ? Math.min(Math.max(at, radius + 16), side - radius - 16) : side / 2),
        );
        this.#seen = { shot, middle, radius };
        const toLight = light.hasPosition ? subtract(light.position, model.center) : scaled(light.direction, -1);
        this.#toLight = unit(transformed(transposed(worldFromViewAxes(axesOfCamera(shot.camera))), toLight));
        const { color } = light.values;
        const place = this.#placeOnScreen();
        this.element.style.cssText = `left: ${place[0]}px; top: ${place[1]}px; --light: ${hexOfColor(scaled(color, 1 / Math.max(...color, 1e-9)))}`;
        this.element.classList.toggle("behind", this.#toLight[2] < 0);
        this.element.title = `${light.name}: drag it around the model, or use the arrow keys.`;
        this.element.setAttribute("aria-label", `Move ${light.name}`);
    }

    #placeOnScreen() {
        return add(
            this.#seen?.middle ?? [0, 0],
            scaled([this.#toLight[0], -this.#toLight[1]], this.#seen?.radius ?? 0),
        );
    }

    /** Past the rim of the ball, the light goes round to the other side. @param {Vector} point @param {boolean} isFirst */
    #drag(point, isFirst) {
        if (isFirst) this.#grip = { offset: subtract(this.#placeOnScreen(), point), isBehind: this.#toLight[2] < 0 };
        if (isFirst || !this.#seen) return;
        const [x, y] = scaled(subtract(add(point, this.#grip.offset), this.#seen.middle), 1 / this.#seen.radius);
        const away = Math.hypot(x, y);
        const angle = away <= 1 ? Math.asin(away) : Math.min(Math.PI / 2 + 2.5 * (away - 1), 0.97 * Math.PI);
        this.#aim([...scaled(unit([x, -y]), Math.sin(angle)), Math.cos(angle) * (this.#grip.isBehind ? -1 : 1)]);
    }

    /** @param {Vector} toLight in the camera's axes */
    #aim(toLight) {
        const { state } = this;
        const axis = cross(this.#toLight, toLight);
        if (!this.#seen || lengthOf(axis) < 1e-9) return;
        const { camera, lights, world } = this.#seen.shot;
        const turn = rotation(
            transformed(worldFromViewAxes(axesOfCamera(camera)), unit(axis)),
            radians(degreesBetween(this.#toLight, toLight)),
        );
        this.#toLight = toLight;
        const control = this.#controlOf(lights[this.place]);
        if (control) {
            const center = lights[this.place].hasPosition ? world.placements[0].center : [0, 0, 0];
            const offset = transformed(turn, subtract(/** @type {Vector} */ (state.valueOf(control)), center));
            state.set(
                control.key,
                add(center, lights[this.place].hasPosition ? offset : unit(offset)).map((each) =>
                    Number(each.toFixed(4)),
                ),
            );
        } else {
            const turns = state.handling.lightTurns;
            state.handle({
                lightTurns: new Map(turns).set(this.place, product(turn, turns.get(this.place) ?? scaling([1, 1, 1]))),
            });
        }
    }
}

/** @type {(state: import("./step_state.js").StepState, picture: HTMLElement) => LightHandle[]} */
export const lightHandlesFor = (state, picture) =>
    state.step.hasStills ? [] : state.frame.cells[0].lights.map((_, place) => new LightHandle(state, place, picture));
