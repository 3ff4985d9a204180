// Where the pictures of a comparison go. It follows src/render/compare_layout.cpp. Areas count from the top left.
import { tanHalfFov } from "./view.js";

/** @typedef {{ area: Area, visible: Area, label: string, widening: number }} Place */

/**
 * With the number of columns that lets a round model be largest.
 * @type {(index: number, count: number, size: Size) => Area}
 */
function gridArea(index, count, [width, height]) {
    const rowsFor = (/** @type {number} */ columns) => Math.ceil(count / columns);
    const roomFor = (/** @type {number} */ columns) => Math.floor(Math.min(width / columns, height / rowsFor(columns)));
    let columns = count;
    for (let fewer = count - 1; fewer >= 1; --fewer)
        if (roomFor(fewer) > roomFor(columns) * (count % fewer === 0 ? 1 : 1.2)) columns = fewer;
    if (count === 4 && Math.max(width, height) < 3 * Math.min(width, height)) columns = 2;
    const row = Math.floor(index / columns);
    const inRow = Math.min(columns, count - row * columns);
    const [left, right] = [0, 1].map((step) => Math.floor((width * ((index % columns) + step)) / inRow));
    const [top, bottom] = [0, 1].map((step) => Math.floor((height * (row + step)) / rowsFor(columns)));
    return [left, top, Math.max(right - left, 1), Math.max(bottom - top, 1)];
}

/**
 * The left edge of a strip of a wipe, as a share of the width.
 * @type {(frame: Frame, strip: number) => number}
 */
export function wipeEdge({ cells, wipe }, strip) {
    return strip === 0 ? 0 : strip === cells.length ? 1 : Math.min(Math.max(strip / cells.length + wipe - 0.5, 0), 1);
}

/** @type {(frame: Frame, size: Size) => Place[]} */
export function placeCells(frame, size) {
    /** @type {Area} */
    const whole = [0, 0, ...size];
    return frame.cells.map(({ label }, index) => {
        if (frame.layout === "off" || frame.layout === "wipe") {
            const [left, right] = [index, index + 1].map((strip) => Math.round(wipeEdge(frame, strip) * size[0]));
            return { area: whole, visible: [left, 0, right - left, size[1]], label, widening: 1 };
        }
        const hidden = frame.layout === "difference" ? 1 : 0; // The others are held against the first.
        const area = gridArea(Math.max(index - hidden, 0), frame.cells.length - hidden, size);
        const [, , width, height] = gridArea(0, frame.cells.length - hidden, size);
        return {
            area,
            visible: index < hidden ? [0, 0, 0, 0] : area,
            label: hidden ? `|${label} − ${frame.cells[0].label}| × ${Number(frame.gain.toPrecision(3))}` : label,
            widening: Math.max(height / width, 1),
        };
    });
}

/**
 * The field of view is vertical, so a tall picture would cut the model off at its sides.
 * @type {(camera: Camera, widening: number) => Camera}
 */
export const widened = (camera, widening) => ({
    ...camera,
    fov: (360 / Math.PI) * Math.atan(tanHalfFov(camera) * widening),
});
