// The sliders, switches and lists of a step.
import { button, hexOfColor, html } from "./elements.js";
import { clamp } from "./vectors.js";

/** @typedef {import("./step_state.js").StepState} StepState */
/** @typedef {{ elements: HTMLElement[], show(value: any): void }} Editor */
/** @typedef {(value: unknown) => void} Edit */

const sliderSteps = 200;
/** @type {(value: number) => number} */
const roundedForReading = (value) =>
    Math.abs(value) >= 100 ? Math.round(value) : Number(Number(value.toPrecision(3)).toFixed(4));

/**
 * From a slider's position to a value, and back.
 * @type {(control: Control) => { steps: number, valueAt(position: number): number, positionOf(value: number): number }}
 */
function sliderScale({ stops, slider: [least, most], isLogarithmic }) {
    if (stops.length > 0)
        return {
            steps: stops.length - 1,
            valueAt: (position) => Number(stops[position]),
            positionOf: (value) => stops.indexOf(value),
        };
    const shift = isLogarithmic && least <= 0 ? (most - least) / 200 - least : 0; // So that a logarithm can start at 0.
    const [along, back] = isLogarithmic ? [Math.log, Math.exp] : [Number, Number];
    const [from, to] = [along(least + shift), along(most + shift)];
    return {
        steps: sliderSteps,
        valueAt: (position) =>
            clamp(roundedForReading(back(from + ((to - from) * position) / sliderSteps) - shift), least, most),
        positionOf: (value) => (sliderSteps * (along(Math.max(value, least) + shift) - from)) / (to - from),
    };
}

/** @type {(control: Control, name: string, edit: Edit) => Editor} */
function numberEditor(control, name, edit) {
    const scale = sliderScale(control);
    const slider = html("input", { type: "range", min: 0, max: scale.steps, "aria-label": name });
    const field = html("input", {
        type: "text",
        inputmode: control.slider[0] < 0 ? null : "decimal",
        class: "number",
        "aria-label": `${name}, as a number`,
        autocomplete: "off",
    });
    slider.addEventListener("input", () => edit(scale.valueAt(Number(slider.value))));
    field.addEventListener("change", () => edit(parseFloat(field.value.replace(",", ".").replace("−", "-"))));
    return {
        elements: [slider, field],
        show(value) {
            if (scale.valueAt(Number(slider.value)) !== value) slider.value = String(scale.positionOf(value));
            field.value = `${roundedForReading(value)}${control.unit}`;
            slider.setAttribute("aria-valuetext", field.value);
            slider.style.setProperty("--filled", `${(100 * Number(slider.value)) / scale.steps}%`);
        },
    };
}

/** @type {(control: Control, edit: Edit, current: () => Vector) => Editor} */
function vectorEditor(control, edit, current) {
    const editors = current().map((_, i) =>
        numberEditor(control, `${control.label} ${control.components[i]}`, (value) =>
            edit(current().map((each, j) => (i === j ? value : each))),
        ),
    );
    return {
        elements: editors.map((editor, i) =>
            html(
                "div",
                { class: "component" },
                html("span", { "aria-hidden": "true" }, control.components[i]),
                ...editor.elements,
            ),
        ),
        show: (value) => editors.forEach((editor, i) => editor.show(value[i])),
    };
}

/** @type {(control: Control, edit: Edit) => Editor} */
function colorWell(control, edit) {
    const well = html("input", { type: "color", "aria-label": control.label });
    well.addEventListener("input", () => edit(well.value));
    return { elements: [well], show: (value) => (well.value = hexOfColor(value, control.isEncoded)) };
}

/** @type {(control: Control, edit: Edit) => Editor} */
function flagEditor(control, edit) {
    const box = html("input", { type: "checkbox", role: "switch", "aria-label": control.label });
    box.addEventListener("change", () => edit(box.checked));
    return { elements: [box], show: (value) => (box.checked = value) };
}

/** @type {(control: Control, edit: Edit) => Editor} */
function choiceEditor(control, edit) {
    const list = html(
        "select",
        { "aria-label": control.label },
        ...control.labels.map((label) => html("option", {}, label)),
    );
    list.addEventListener("change", () => edit(control.stops[list.selectedIndex]));
    return { elements: [list], show: (value) => (list.selectedIndex = control.stops.indexOf(value)) };
}

/** It stops by itself when its step is left. @type {(state: StepState, control: Control) => HTMLElement} */
function playButton(state, control) {
    const [least, most] = control.slider;
    let playing = 0;
    const stop = () => {
        cancelAnimationFrame(playing);
        playing = 0;
        play.textContent = "Play";
    };
    const play = button(
        "Play",
        "Plays or pauses the motion.",
        () => {
            if (playing) return stop();
            const from = Number(state.valueOf(control)) % most;
            const started = performance.now();
            const advance = () => {
                const value = from + ((most - least) * (performance.now() - started)) / 1000 / control.seconds;
                const hasEnded = value >= most && !state.step.loops && control.key === "timeline.time";
                playing = requestAnimationFrame(advance);
                state.set(control.key, hasEnded ? most : value % most);
                if (hasEnded || !play.offsetParent) stop();
            };
            play.textContent = "Pause";
            advance();
        },
        { class: "play" },
    );
    return play;
}

/** @type {(state: StepState, control: Control) => HTMLElement} */
export function controlRow(state, control) {
    /** @type {Edit} */
    const edit = (value) => {
        try {
            state.set(control.key, value);
        } catch {
            refresh(); // The control goes back to the value that holds.
        }
    };
    const { kind } = control;
    const beside =
        kind === "flag"
            ? flagEditor(control, edit)
            : kind === "choice"
              ? choiceEditor(control, edit)
              : kind === "color"
                ? colorWell(control, edit)
                : null;
    const below =
        kind === "number"
            ? numberEditor(control, control.label, edit)
            : kind === "color" || kind === "vector"
              ? vectorEditor(control, edit, () => /** @type {Vector} */ (state.valueOf(control)))
              : null;
    const undo = button("↺", `Resets ${control.label}.`, () => state.unset(control.key), {
        class: "undo",
        "aria-label": `Reset ${control.label}`,
    });
    const refresh = () => {
        for (const editor of [beside, below]) editor?.show(state.valueOf(control));
        undo.disabled = !(control.key in state.values);
    };
    state.addEventListener("change", refresh);
    refresh();
    return html(
        "div",
        { class: `control ${kind}`, title: control.help, role: "group", "aria-label": control.label },
        html(
            "div",
            { class: "heading" },
            html("span", {}, control.label),
            undo,
            control.seconds > 0 && playButton(state, control),
            ...(beside?.elements ?? []),
        ),
        below && html("div", { class: kind === "number" ? "component" : "components" }, ...below.elements),
    );
}
