// One live step in its section of the page: its picture, its controls and what stands beside them.
import { controlRow } from "./controls.js";
import { CodeEditor } from "./editor.js";
import { button, find, html } from "./elements.js";
import { typesetProbe } from "./equation.js";
import { MatchMeter } from "./homework.js";
import { Overlay } from "./overlay.js";
import { drawPlot, drawSpectrum, lightAngleAt, rainbowOf, wavelengthOfColor } from "./plots.js";

/** @typedef {import("./picture.js").Picture} Picture */
/** @typedef {{ painter(): import("./painter.js").Painter | null, homework: import("./homework.js").Homework }} Surroundings */

const lightAngleKey = "plot.lightAngle";

export class StepView {
    /** The last that the reader chose on the rainbow. Several at its ends have one colour. @type {number | undefined} */
    #wavelength;

    /** @param {HTMLElement} section @param {import("./step_state.js").StepState} state @param {Surroundings} surroundings */
    constructor(section, state, { painter, homework }) {
        const { step } = state;
        const [figure, tools] = [find(section, "figure"), find(section, ".tools")];
        this.section = section;
        this.state = state;
        this.painter = painter;
        this.overlay = new Overlay(state);
        this.plot = html("div", { class: "plot" });
        this.equation = html("div", { class: "equation", "aria-live": "off" });
        this.problem = html("p", { class: "notice", role: "alert" });
        this.match = step.isTask ? new MatchMeter(state, figure) : null;
        this.editor = step.code && new CodeEditor(state, step.code, async (typed) => painter()?.takeCode(state, typed));
        this.rainbow = this.#makeRainbow();
        this.hideProbe = button(
            "Hide probe",
            "Takes the vectors and the equation away (Esc).",
            () => state.hideProbe(),
            { hidden: true },
        );
        if (state.control(lightAngleKey)) this.#letLightBeDraggedInPlot();

        section.classList.toggle("task", step.isTask);
        section.classList.toggle("has-panel", step.panel === "plot" || (step.panel === "probe" && !step.hasStills));
        section.classList.toggle("has-code", Boolean(step.code));
        figure.append(this.overlay.element);
        figure.after(
            this.#makeCaption(),
            this.problem,
            this.plot,
            this.rainbow ?? "",
            this.equation,
            this.match?.element ?? "",
        );
        tools.append(
            ...step.controls.map((control) => controlRow(state, control)),
            this.#makeBakeButton() ?? "",
            this.editor?.element ?? "",
        );
        if (step.isTask) find(section, ".telling").append(homework.handIn());
    }

    #makeCaption() {
        const { state } = this;
        const reset = button("Reset", "Puts the view, the lights and the controls back as they started.", () =>
            state.step.isTask ? state.resetView() : state.reset(),
        );
        if (state.step.isTask)
            Object.assign(reset, { textContent: "Reset view", title: "Puts the view back as it started." });
        const touches = matchMedia("(pointer: coarse)").matches;
        const advice = touches
            ? "Drag to turn, pinch to zoom, tap a point for its equation."
            : "Drag to turn, scroll to zoom, and click a point to see its equation.";
        const isIdle = state.step.hasStills && state.step.controls.length === 0;
        return html(
            "div",
            { class: "caption" },
            html("span", {}, state.step.hasStills ? "" : advice),
            this.hideProbe,
            !isIdle && reset,
        );
    }

    #letLightBeDraggedInPlot() {
        const { plot, state } = this;
        const follow = (/** @type {PointerEvent} */ event) => {
            const drawing = plot.querySelector("svg");
            if (drawing && plot.hasPointerCapture(event.pointerId))
                state.set(lightAngleKey, lightAngleAt(drawing, event));
        };
        plot.classList.add("dragged");
        plot.addEventListener("pointerdown", (event) => plot.setPointerCapture(event.pointerId));
        plot.addEventListener("pointermove", follow);
    }

    #makeBakeButton() {
        const { state } = this;
        const share = () => state.frame.cells.find((cell) => cell.rebaking)?.rebaking?.share ?? null;
        return (
            share() &&
            button("Bake Again", "Brings the light map up to date with the light.", () =>
                state.handle({ bakedShare: share() }),
            )
        );
    }

    /** A slider that gives the light one wavelength. */
    #makeRainbow() {
        const { state } = this;
        const { spectrum } = state.step;
        const key = `lights.${state.frame.cells[0].probe.light}.color`;
        if (!spectrum) return null;
        const slider = html("input", {
            type: "range",
            class: "rainbow",
            min: 380,
            max: 700,
            "aria-label": "Wavelength",
            disabled: !state.control(key),
            style: `--track: ${rainbowOf(spectrum)}`,
        });
        slider.addEventListener("input", () => {
            this.#wavelength = Number(slider.value);
            state.set(key, spectrum.wavelengths[this.#wavelength - 380].color);
        });
        return slider;
    }

    /** @param {Picture} picture */
    async drawn(picture) {
        const { state } = this;
        const painter = this.painter();
        this.problem.textContent = "";
        this.section.classList.add("drawn");
        this.overlay.show(picture);
        const probes = [];
        for (const { film } of picture.shown)
            probes.push(state.probePoint && painter ? await painter.prober.probe(film, state.probePoint) : null);
        this.overlay.showProbes(probes);
        this.#showEquations(picture, probes);
        this.hideProbe.hidden = !probes.some(Boolean);
        const plot = picture.frame?.plot;
        if (!plot || !painter) return;
        await painter.device.prepare(plot);
        if (plot.kind === "spectrum") this.#showSpectrum();
        else if (plot.curves.length > 0)
            this.plot.replaceChildren(...drawPlot(painter.device, painter.plotTarget, plot, probes[0]));
    }

    #showSpectrum() {
        const { spectrum } = this.state.step;
        const [cell] = this.state.frame.cells;
        if (!spectrum) return;
        const color = cell.lights[cell.probe.light]?.values.color ?? [0, 0, 0];
        const chosen = {
            ...spectrum,
            wavelengths: spectrum.wavelengths.filter((each) => each.nanometres === this.#wavelength),
        };
        const nanometres = wavelengthOfColor(chosen, color) ?? wavelengthOfColor(spectrum, color);
        this.plot.replaceChildren(...drawSpectrum(spectrum, color, nanometres));
        if (this.rainbow && nanometres) this.rainbow.value = String(nanometres);
    }

    /** Of more than two pictures, only that of the one that was clicked. @param {Picture} picture @param {(Probe | null)[]} probes */
    #showEquations(picture, probes) {
        const { step, probedCell, probePoint } = this.state;
        // A step whose probe is there for its arrows keeps its numbers until the reader asks for them.
        const isWanted =
            step.panel === "probe" ||
            probePoint?.point !== step.frame.cells.find((cell) => cell.probe.isOn)?.probe.point;
        this.equation.replaceChildren(
            ...probes.flatMap((probe, i) => {
                if (!probe || !(isWanted || probe.variables.length > 0) || (probes.length > 2 && i !== probedCell))
                    return [];
                const { label } = picture.shown[i].place;
                return [
                    html(
                        "div",
                        {},
                        label && html("div", { class: "heading" }, label),
                        ...typesetProbe(probe, !step.isTask),
                    ),
                ];
            }),
        );
    }

    /** @param {Picture} picture */
    async settled(picture) {
        const painter = this.painter();
        if (this.state.step.measuresError) this.overlay.showMeanError(picture.meanError());
        if (painter) await this.match?.measure(painter);
    }

    /** @param {unknown} error */
    failed(error) {
        if (this.state.step.startsTyped && !this.state.typed) return; // The editor tells what is wrong.
        this.section.classList.remove("drawn");
        this.problem.textContent = `This step shows a still picture, because this browser cannot draw it: ${error instanceof Error ? error.message.split("\n")[0] : error}`;
    }
}
