// All that the reader has done in one step. Whoever changes it says so with changed().
import { linearFromSrgb } from "./probe.js";
import { frameFor } from "./tables.js";
import { clamp } from "./vectors.js";
import { noHandling } from "./view.js";

/**
 * A value as `--set` writes it, in the form that its control has. It throws if the control cannot take it.
 * @type {(control: Control, given: unknown) => ControlValue}
 */
function valueForControl(control, given) {
    const refusal = new RangeError(`${control.key} cannot be ${JSON.stringify(given)}`);
    if (control.kind === "choice") {
        const name = String(
            given && typeof given === "object" && "builtin" in given ? given.builtin : (given ?? "none"),
        );
        const found = control.stops.find((each) => String(each).toLowerCase() === name.toLowerCase());
        if (found === undefined) throw new RangeError(`${refusal.message}; it can be ${control.stops.join(", ")}`);
        return found;
    }
    let value = given;
    if (control.kind === "color" && typeof given === "string" && /^#[\da-f]{6}$/i.test(given))
        value = [1, 3, 5]
            .map((at) => parseInt(given.slice(at, at + 2), 16) / 255)
            .map((each) => (control.isEncoded ? each : linearFromSrgb(each)));
    else if (typeof given === "string")
        value = /^[-+\d\s.,e[\]]+$|^true$|^false$/.test(given) ? JSON.parse(given) : null;
    if (control.kind === "flag") {
        if (![true, false, 0, 1].includes(/** @type {number} */ (value))) throw refusal;
        return Boolean(value);
    }
    const count = Array.isArray(control.start) ? control.start.length : 1;
    const numbers = Array.isArray(value) ? value : Array(count).fill(value);
    const isAllowed = (/** @type {unknown} */ each) =>
        typeof each === "number" && each === clamp(each, ...control.limits);
    if (
        numbers.length !== count ||
        !numbers.every(isAllowed) ||
        (control.isNeverZero && numbers.every((each) => each === 0))
    )
        throw refusal;
    if (count > 1) return numbers;
    const gapTo = (/** @type {ControlValue} */ stop) => Math.abs(Number(stop) - numbers[0]);
    return control.stops.length > 0
        ? control.stops.reduce((best, stop) => (gapTo(stop) < gapTo(best) ? stop : best))
        : numbers[0];
}

export class StepState extends EventTarget {
    /** Only of the controls that have been moved. @type {ControlValues} */
    values = {};
    handling = noHandling();
    /** @type {import("./typed_code.js").TypedCode | null} */
    typed = null;
    /** The picture is then that of an earlier text. */
    hasBrokenCode = false;
    /** The cell whose equation is shown, where there are more than two. */
    probedCell = 0;
    /** @type {Frame | null} */
    #frame = null;
    /** @type {number | null} */
    #wipe = null;

    /** @param {Step} step */
    constructor(step) {
        super();
        this.step = step;
        /** What is in the editor, even if it does not compile. */
        this.texts = step.code?.files.map((file) => file.text) ?? [];
        this.probePoint = this.#firstProbePoint();
    }

    /** @returns {ProbePoint | null} */
    #firstProbePoint() {
        const probe = this.step.frame.cells.find((cell) => cell.probe.isOn)?.probe;
        return probe ? { point: probe.point, object: probe.isFixed ? null : 0 } : null;
    }

    get frame() {
        if (this.#frame) return this.#frame;
        const frame = frameFor(
            this.step,
            this.typed && !this.step.startsTyped ? { ...this.values, typed: true } : this.values,
        );
        return (this.#frame = this.#wipe === null ? frame : { ...frame, wipe: this.#wipe });
    }

    /** Its line can be dragged whether or not the step has a control for it. @param {number} share */
    moveWipe(share) {
        if (this.control("compare.wipe")) this.set("compare.wipe", share);
        else this.#wipe = share;
        this.changed();
    }

    get isEdited() {
        return this.texts.some((text, i) => text !== this.step.code?.files[i].text);
    }

    /** @param {string} key */
    control(key) {
        return this.step.controls.find((each) => each.key === key);
    }

    /** @param {Control} control */
    valueOf(control) {
        return this.values[control.key] ?? control.start;
    }

    /** It gives the value that the control took, which is its nearest stop if it has stops. @param {string} key @param {unknown} given */
    set(key, given) {
        const control = this.control(key);
        if (!control)
            throw new RangeError(
                `this step has no control ${key}; it has ${this.step.controls.map((each) => each.key).join(", ") || "none"}`,
            );
        const value = valueForControl(control, given);
        this.values = { ...this.values, [key]: value };
        if (key === "shot") this.resetView();
        this.changed();
        return value;
    }

    /** @param {string} key */
    unset(key) {
        this.values = Object.fromEntries(Object.entries(this.values).filter(([each]) => each !== key));
        this.changed();
    }

    hideProbe() {
        this.probePoint = null;
        this.handle({});
    }

    resetView() {
        const { lightTurns, bakedShare } = this.handling;
        this.handle({ ...noHandling(), lightTurns, bakedShare });
    }

    /** All but the code. */
    reset() {
        this.values = {};
        this.#wipe = null;
        this.handling = noHandling();
        this.probePoint = this.#firstProbePoint();
        this.changed();
    }

    /** The frame stays the same, and with it the shadow maps. @param {Partial<Handling>} change */
    handle(change) {
        this.handling = { ...this.handling, ...change };
        this.dispatchEvent(new Event("change"));
    }

    changed() {
        this.#frame = null;
        this.dispatchEvent(new Event("change"));
    }
}
