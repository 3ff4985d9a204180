// What lies over the picture: the names of its cells, the line of a wipe, the lights and the probe.
import { html, svg } from "./elements.js";
import { CameraGestures, followHandle } from "./gestures.js";
import { wipeEdge } from "./layout.js";
import { lightHandlesFor } from "./light_handles.js";
import { hitsAt } from "./probe.js";
import { probeMarks } from "./probe_marks.js";
import { clamp, inverse, movedPoint } from "./vectors.js";

export class Overlay {
    /** @type {import("./picture.js").Picture | null} */
    #picture = null;

    /** @param {import("./step_state.js").StepState} state */
    constructor(state) {
        this.state = state;
        const keys = "The arrow keys turn it, plus and minus zoom, Enter probes its middle, and Home resets the view.";
        /** The canvas goes in here while its step is shown. */
        this.element = html("div", {
            class: state.step.hasStills ? "live fixed" : "live",
            tabindex: 0,
            role: "application",
            "aria-label": `The picture. ${state.step.hasStills ? "" : keys}`,
        });
        this.marks = svg("svg", { class: "marks", "aria-hidden": "true" });
        this.tags = html("div", { class: "tags" });
        this.meanError = html("span", { class: "tag mean-error", hidden: true });
        this.wipe = html("div", {
            class: "wipe",
            hidden: true,
            tabindex: 0,
            role: "slider",
            "aria-label": "The line between the pictures",
            "aria-valuemin": 0,
            "aria-valuemax": 1,
            title: "Drag this line to see more of either picture.",
        });
        this.lights = lightHandlesFor(state, this.element);
        this.element.append(
            this.marks,
            this.tags,
            this.meanError,
            this.wipe,
            ...this.lights.map((each) => each.element),
        );
        this.gestures = new CameraGestures(this.element, state, (point, isDragged) => this.#probeAt(point, isDragged));
        const offsetOfFirstEdge = () => 1 / state.frame.cells.length - 0.5;
        followHandle(
            this.wipe,
            this.element,
            ([x]) => this.#moveWipe(x / this.element.clientWidth - offsetOfFirstEdge()),
            ([x]) => this.#moveWipe(state.frame.wipe + 0.02 * x),
        );
    }

    /** @param {number} share */
    #moveWipe(share) {
        this.state.moveWipe(Number(clamp(share, 0, 1).toFixed(3)));
    }

    /** The cells that are seen, with their places in the element's own pixels. */
    #cells() {
        const picture = this.#picture;
        const inPixels = (/** @type {Area} */ area) =>
            /** @type {Area} */ (
                area.map(
                    (value, i) =>
                        (value * (i % 2 ? this.element.clientHeight : this.element.clientWidth)) /
                        (picture?.size[i % 2] ?? 1),
                )
            );
        return (
            picture?.shown.map(({ place, film }) => ({
                shot: film.shot,
                label: place.label,
                area: inPixels(place.area),
                visible: inPixels(place.visible),
            })) ?? []
        );
    }

    /** A click beside the model, or no point, takes the probe away. @param {Vector | null} point */
    #probeAt(point, isDragged = false) {
        const { state } = this;
        const cells = this.#cells();
        const index = cells.findIndex(
            ({ visible: [x, y, width, height] }) =>
                point && point[0] >= x && point[0] <= x + width && point[1] >= y && point[1] <= y + height,
        );
        const { shot, area } = cells[index] ?? {};
        const hit =
            point &&
            shot &&
            hitsAt(
                shot,
                [0, 1].map((i) => ((point[i] - area[i]) * shot.size[i]) / area[i + 2]),
            )[0];
        if (isDragged && !hit) return;
        state.probePoint = hit
            ? {
                  object: hit.part.object,
                  point: movedPoint(inverse(shot.world.placements[hit.part.object].sceneFromMesh), hit.position),
              }
            : null;
        state.probedCell = Math.max(index, 0);
        state.handle({});
    }

    /** @param {import("./picture.js").Picture} picture */
    show(picture) {
        this.#picture = picture;
        const { frame, step } = this.state;
        const cells = this.#cells();
        this.tags.replaceChildren(
            ...cells.flatMap(({ shot, label, visible: [x, y, width, height] }) => {
                const text = step.isTask
                    ? "Yours"
                    : [label, shot.cell.isStill && "still picture"].filter(Boolean).join(" · ");
                const style = `left: ${x + width / 2}px; top: ${y + height}px; max-width: ${width - 8}px`;
                return text && width > 40 ? [html("span", { class: "tag", style }, text)] : [];
            }),
        );
        this.wipe.hidden = frame.layout !== "wipe";
        this.wipe.style.left = `${100 * wipeEdge(frame, 1)}%`;
        this.wipe.setAttribute("aria-valuenow", String(frame.wipe));
        for (const handle of this.lights) handle.show(cells[0].shot, cells[0].area);
    }

    /** One for each cell that is seen. @param {(Probe | null)[]} probes */
    showProbes(probes) {
        const cells = this.#cells();
        this.marks.replaceChildren(
            ...probes.flatMap((probe, i) => (probe ? [probeMarks(probe, cells[i].area, cells[i].visible)] : [])),
        );
    }

    /** @param {number} levels */
    showMeanError(levels) {
        this.meanError.hidden = false;
        this.meanError.textContent = `Mean error: ${levels.toFixed(1)} of 255`;
    }
}
