// The plot beside a picture. Its values come from shaders/plot.frag, for the directions of src/output/plot.cpp.
import { hexOfColor, html, svg } from "./elements.js";
import { listTexture } from "./textures.js";
import { add, clamp, degreesBetween, distance, dot, radians, scaled, subtract, transformed } from "./vectors.js";

/** @typedef {{ point: number, toLight: Vector, toCamera: Vector, weight: number }} Direction */
/** @typedef {{ label: string, colors: Vector[] }} Curve */
/** @typedef {(angle: number, value: number) => Vector} PlaceOnPlot */

const curveColors = ["#e69f00", "#3f9fe0", "#00a878", "#d55e00", "#cc79a7", "#b8a800"];
const [plotWidth, plotHeight, sliceSide] = [560, 200, 90];
const polarOrigin = [plotWidth / 2, plotHeight - 20];

/**
 * The light's angle from the normal, if it were where the pointer is on a plot of lobes.
 * @type {(plot: Element, event: MouseEvent) => number}
 */
export function lightAngleAt(plot, event) {
    const box = plot.getBoundingClientRect();
    const point = scaled([event.clientX - box.left, event.clientY - box.top], plotWidth / box.width);
    const [left, up] = subtract(polarOrigin, point);
    return clamp(Math.round((Math.atan2(Math.abs(left), up) * 180) / Math.PI), 0, 89);
}
/** @type {(degrees: number) => Vector} */
const tiltedBy = (degrees) => [Math.sin(radians(degrees)), 0, Math.cos(radians(degrees))];
/** @type {(color: Vector) => number} */
const luminanceOf = (color) => dot(color, [0.2126, 0.7152, 0.0722]);
/** @type {(count: number) => number[]} */
const upTo = (count) => [...Array(count).keys()];
/** @type {(kind: Plot["kind"]) => number[]} */
const anglesOfPlot = (kind) =>
    kind === "lobe"
        ? upTo(359).map((i) => i / 2 - 89.5)
        : kind === "falloff"
          ? upTo(181).map((i) => i / 2)
          : upTo(18).map((i) => 5 * i);

/**
 * Half vectors over the hemisphere, packed towards the normal, so that a sharp highlight is not missed.
 * @type {(toLight: Vector, point: number) => Direction[]}
 */
function hemisphereFor(toLight, point) {
    const steps = 64;
    return upTo(steps * steps).map((i) => {
        const [around, t] = [(2 * Math.PI * (Math.floor(i / steps) + 0.5)) / steps, ((i % steps) + 0.5) / steps];
        const horizon = (Math.atan2(toLight[0] * Math.cos(around), toLight[2]) + Math.PI / 2) / 2;
        const tilt = horizon * t * t;
        const half = [Math.sin(tilt) * Math.cos(around), Math.sin(tilt) * Math.sin(around), Math.cos(tilt)];
        const toCamera = subtract(scaled(half, 2 * dot(toLight, half)), toLight);
        const solidAngle =
            4 * dot(toLight, half) * Math.sin(tilt) * ((2 * horizon * t) / steps) * ((2 * Math.PI) / steps);
        return { point, toLight, toCamera, weight: (solidAngle * toCamera[2]) / (Math.PI * toLight[2]) };
    });
}

/** @type {(plot: Plot) => Direction[]} */
function directionsOfPlot({ kind, lightAngle }) {
    if (kind === "slice") {
        return upTo(sliceSide * sliceSide).map((point) => {
            const difference = radians((90 * (Math.floor(point / sliceSide) + 0.5)) / sliceSide);
            const middle = scaled(tiltedBy(90 * (((point % sliceSide) + 0.5) / sliceSide) ** 2), Math.cos(difference));
            const aside = [0, Math.sin(difference), 0];
            return { point, toLight: add(middle, aside), toCamera: subtract(middle, aside), weight: 1 / middle[2] };
        });
    }
    return anglesOfPlot(kind).flatMap((angle, point) => {
        if (kind === "energy") return hemisphereFor(tiltedBy(angle), point);
        return {
            point,
            weight: 1,
            toLight: tiltedBy(kind === "lobe" ? -lightAngle : angle),
            toCamera: tiltedBy(kind === "lobe" ? angle : 0),
        };
    });
}

/** @type {{ key: string, directions: Direction[] }} */
const lastDirections = { key: "", directions: [] };

/** @type {(device: import("./device.js").Device, target: import("./textures.js").Target, plot: Plot) => Curve[]} */
function curvesOfPlot(device, target, plot) {
    const key = `${plot.kind} ${plot.lightAngle}`;
    if (lastDirections.key !== key) Object.assign(lastDirections, { key, directions: directionsOfPlot(plot) });
    const { directions } = lastDirections;
    const width = 256;
    const toLights = listTexture(
        device.gl,
        directions.flatMap((each) => each.toLight),
        3,
        width,
    );
    const toCameras = listTexture(
        device.gl,
        directions.flatMap((each) => each.toCamera),
        3,
        width,
    );
    const curves = plot.curves.map(({ label, program, uniforms }) => {
        target.bind([width, Math.ceil(directions.length / width)]);
        device.drawScreen(program, uniforms, { toLights, toCameras });
        const pixels = target.read();
        const colors = upTo(directions[directions.length - 1].point + 1).map(() => [0, 0, 0]);
        directions.forEach(({ point, weight }, i) => {
            for (let channel = 0; channel < 3; ++channel)
                if (Number.isFinite(pixels[4 * i + channel]))
                    colors[point][channel] += weight * pixels[4 * i + channel];
        });
        return { label, colors };
    });
    for (const texture of [toLights, toCameras]) device.gl.deleteTexture(texture);
    return curves;
}

/**
 * On an even scale, a spike that is far above the rest runs off it, or nothing else could be seen.
 * @type {(highest: number, isLogarithmic: boolean) => { ticks: number[], shareOf: (value: number) => number }}
 */
function valueScale(highest, isLogarithmic) {
    const most = 0.999 * clamp(highest, 1e-3, isLogarithmic ? 1e6 : 4);
    if (isLogarithmic) {
        const top = 10 ** Math.ceil(Math.log10(most));
        return {
            ticks: upTo(4).map((down) => top / 10 ** down),
            shareOf: (value) => clamp(1 + Math.log10(Math.max(value, 1e-30) / top) / 4, 0, 1.03),
        };
    }
    const step =
        [1, 2, 2.5, 5, 10, 20]
            .map((each) => each * 10 ** Math.floor(Math.log10(most / 4)))
            .find((each) => 4 * each >= most) ?? 1;
    const ticks = upTo(Math.ceil(most / step)).map((i) => (i + 1) * step);
    return { ticks, shareOf: (value) => clamp(value / ticks[ticks.length - 1], 0, 1.03) };
}

/** @type {(points: Vector[], attributes?: import("./elements.js").Attributes) => SVGElement} */
const polyline = (points, attributes = { class: "grid" }) =>
    svg("polyline", { points: points.map((each) => each.map((value) => value.toFixed(1))).join(" "), ...attributes });
/** @type {(place: Vector, text: string, anchor?: string) => SVGElement} */
const plotLabel = ([x, y], text, anchor = "middle") => svg("text", { x, y, "text-anchor": anchor }, text);
/** @type {(value: number) => string} */
const tickText = (value) => String(Number(value.toPrecision(3)));

/** @type {(plot: Plot, scale: ReturnType<typeof valueScale>) => { place: PlaceOnPlot, axes: SVGElement[] }} */
function polarAxes({ lightAngle }, { ticks, shareOf }) {
    const [origin, radius] = [polarOrigin, plotHeight - 36];
    const at = (/** @type {number} */ angle, /** @type {number} */ share) =>
        add(origin, scaled([tiltedBy(angle)[0], -tiltedBy(angle)[2]], radius * share));
    return {
        place: (angle, value) => at(angle, shareOf(value)),
        axes: [
            ...ticks.flatMap((tick) => [
                polyline(upTo(61).map((i) => at(3 * i - 90, shareOf(tick)))),
                plotLabel(add(at(90, shareOf(tick)), [0, 12]), tickText(tick)),
            ]),
            ...[-60, -30, 0, 30, 60].flatMap((angle) => [
                polyline([origin, at(angle, 1)]),
                plotLabel(at(angle, 1.06), `${Math.abs(angle)}°`),
            ]),
            polyline([at(-90, 1.05), at(90, 1.05)], { class: "axis" }),
            polyline([origin, at(-lightAngle, 1)], { class: "axis", "stroke-dasharray": "5 4" }),
            plotLabel(add(at(-lightAngle, 0.85), [-10, 10]), "light", "end"),
        ],
    };
}

/** @type {(plot: Plot, scale: ReturnType<typeof valueScale>) => { place: PlaceOnPlot, axes: SVGElement[] }} */
function straightAxes({ kind }, { ticks, shareOf }) {
    /** @type {PlaceOnPlot} */
    const place = (angle, value) => [
        44 + ((plotWidth - 60) * angle) / 90,
        plotHeight - 40 - (plotHeight - 52) * shareOf(value),
    ];
    return {
        place,
        axes: [
            ...ticks.flatMap((tick) => [
                polyline([place(0, tick), place(90, tick)]),
                plotLabel(add(place(0, tick), [-6, 0]), tickText(tick), "end"),
            ]),
            ...[0, 30, 60, 90].map((angle) => plotLabel(add(place(angle, 0), [0, 12]), `${angle}°`)),
            polyline([place(0, 0), place(90, 0)], { class: "axis" }),
            ...(kind === "energy"
                ? [polyline([place(0, 1), place(90, 1)], { class: "axis", "stroke-dasharray": "5 4" })]
                : []),
            plotLabel(
                [plotWidth / 2, plotHeight - 9],
                `${kind === "energy" ? "share reflected" : "brightness"}, by the light's angle`,
            ),
        ],
    };
}

/** @type {(plot: Plot, curves: Curve[]) => SVGElement[]} */
function slicePictures(plot, curves) {
    const lowRows = curves[0].colors.slice(0, sliceSide ** 2 / 3); // Its top rows are blinding, and say little.
    const { shareOf } = valueScale(Math.max(...lowRows.map(luminanceOf)), plot.isLogarithmic);
    const side = Math.min(plotHeight - 40, (plotWidth - 40) / curves.length - 12);
    const left = (plotWidth - curves.length * (side + 12)) / 2;
    return curves.flatMap(({ label, colors }, i) => {
        const canvas = html("canvas", { width: sliceSide, height: sliceSide });
        const levels = upTo(sliceSide)
            .reverse()
            .flatMap((row) =>
                colors
                    .slice(row * sliceSide, (row + 1) * sliceSide)
                    .flatMap((color) => [...color.map((value) => 255 * shareOf(value)), 255]),
            );
        canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(levels), sliceSide), 0, 0);
        const x = left + i * (side + 12);
        return [
            svg("image", { href: canvas.toDataURL(), x, y: 20, width: side, height: side }),
            plotLabel([x + side / 2, 10], label),
            plotLabel([x + side / 2, side + 31], "half angle →"),
            ...(i === 0 ? [plotLabel([x - 8, side / 2 + 20], "difference angle ↑", "end")] : []),
        ];
    });
}

/** @type {(description: string, labels: string[], drawing: SVGElement[]) => Element[]} */
const framedPlot = (description, labels, drawing) => [
    svg("svg", { viewBox: `0 0 ${plotWidth} ${plotHeight}`, role: "img", "aria-label": description }, ...drawing),
    html(
        "div",
        { class: "legend" },
        ...labels.map((label, i) => html("span", { style: `--curve: ${curveColors[i % curveColors.length]}` }, label)),
    ),
];
/** @type {(points: Vector[], index: number) => SVGElement} */
const curveLine = (points, index) =>
    polyline(points, { class: "curve", stroke: curveColors[index % curveColors.length] });

/**
 * The device must have prepared the plot.
 * @type {(device: import("./device.js").Device, target: import("./textures.js").Target, plot: Plot, probe?: Probe | null) => Element[]}
 */
export function drawPlot(device, target, plot, probe) {
    const curves = curvesOfPlot(device, target, plot);
    if (plot.kind === "slice")
        return framedPlot("A slice through each reflection model", [], slicePictures(plot, curves));
    const values = curves.map((curve) => curve.colors.map(luminanceOf));
    const angles = anglesOfPlot(plot.kind);
    const { place, axes } = (plot.kind === "lobe" ? polarAxes : straightAxes)(
        plot,
        valueScale(Math.max(plot.kind === "energy" ? 1.1 : 0, ...values.flat()), plot.isLogarithmic),
    );
    const drawing = [
        ...axes,
        ...values.map((each, index) =>
            curveLine(
                each.map((value, i) => place(angles[i], value)),
                index,
            ),
        ),
    ];
    const toLight = probe?.sites[0]?.lights[probe.shot.cell.probe.light]?.vectors.L;
    if (toLight && plot.kind !== "lobe") {
        const angle = degreesBetween(probe.sites[0].normal, toLight);
        const value = values[0][Math.min(Math.round(angle / angles[1]), angles.length - 1)];
        const [cx, cy] = place(Math.min(angle, 90), value);
        drawing.push(
            svg("circle", { cx, cy, r: 4.5 }),
            plotLabel(
                [cx + (angle < 68 ? 10 : -10), cy - 10],
                `${Math.round(angle)}°: ${value.toFixed(2)}`,
                angle < 68 ? "start" : "end",
            ),
        );
    }
    return framedPlot(
        "How much light each reflection model reflects, by angle",
        curves.map((curve) => curve.label),
        drawing,
    );
}

/** @type {(spectrum: NonNullable<Step["spectrum"]>, color: Vector) => number | undefined} */
export const wavelengthOfColor = ({ wavelengths }, color) =>
    wavelengths.find((each) => distance(each.color, color) < 2e-3)?.nanometres;

/**
 * `nanometres` is the light's wavelength, if it has just one.
 * @type {(spectrum: NonNullable<Step["spectrum"]>, color: Vector, nanometres?: number) => Element[]}
 */
export function drawSpectrum({ wavelengths, primariesFromColor }, color, nanometres) {
    /** @type {PlaceOnPlot} */
    const place = (at, value) => [
        10 + ((plotWidth - 20) * (at - 380)) / 320,
        plotHeight - 22 - (plotHeight - 30) * value,
    ];
    const strengths = transformed(primariesFromColor, color).map((each) => Math.max(each, 0));
    const powers = wavelengths.map((each) => dot(strengths, each.primaries));
    const peak = Math.max(...powers, 1e-30);
    const copy = wavelengths.map((each, i) => place(each.nanometres, powers[i] / peak));
    const line = nanometres
        ? [[place(380, 0), place(nanometres - 3, 0), place(nanometres, 1), place(nanometres + 3, 0), place(700, 0)]]
        : [];
    return framedPlot(
        "The spectrum of the light",
        [...(nanometres ? [`Light of ${nanometres} nm`] : []), "A screen's copy"],
        [
            ...[450, 550, 650].map((at) => plotLabel(add(place(at, 0), [0, 13]), `${at} nm`)),
            ...[...line, copy].map(curveLine),
        ],
    );
}

/** @type {(spectrum: NonNullable<Step["spectrum"]>) => string} */
export function rainbowOf({ wavelengths }) {
    const shown = wavelengths.filter((each) => each.nanometres % 5 === 0);
    return `linear-gradient(to right, ${shown.map(({ color, nanometres }) => hexOfColor(scaled(color, Math.min(1, (nanometres - 375) / 50, (705 - nanometres) / 60))))})`;
}
