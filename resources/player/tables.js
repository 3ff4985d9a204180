// From the values of the controls to a frame, by the tables of src/publish/control_tables.cpp.

/**
 * Numbers are mixed. Anything else is taken from the nearer of the two.
 * @type {(from: any, to: any, share: number) => any}
 */
function mixed(from, to, share) {
    if (typeof from === "number" && typeof to === "number") return from + (to - from) * share;
    const nearer = share < 0.5 ? from : to;
    if (!from || !to || typeof from !== "object" || typeof to !== "object" || from.length !== to.length) return nearer;
    if (Array.isArray(nearer)) return nearer.map((_, i) => mixed(from[i], to[i], share));
    const mixedMember = (/** @type {string} */ key) =>
        key in from && key in to ? mixed(from[key], to[key], share) : nearer[key];
    return Object.fromEntries(Object.keys(nearer).map((key) => [key, mixedMember(key)]));
}

/**
 * The row along an axis, and the share of the way to the next. Past either end, the last stretch goes on.
 * @type {(axis: Axis, value: ControlValue | undefined, start: ControlValue) => [number, number]}
 */
function placeOnAxis(axis, value, start) {
    if (!axis.glides) return [Math.max(axis.knots.indexOf(value ?? start), 0), 0];
    if (value === undefined) return [0, 0];
    const number = Number(Array.isArray(value) ? value[axis.component] : value);
    const knots = /** @type {number[]} */ (axis.knots);
    let low = 0;
    while (low + 2 < knots.length && knots[low + 1] <= number) ++low;
    return [low + 1, (number - knots[low]) / (knots[low + 1] - knots[low])];
}

/** @type {(table: Table, values: ControlValues, controls: Control[]) => unknown[]} */
function rowFor(table, values, controls) {
    /** @type {(index: number, row: number, stride: number) => unknown[]} */
    const along = (index, row, stride) => {
        const axis = table.axes[index];
        if (!axis) return table.rows[row];
        const start = controls.find((each) => each.key === axis.control)?.start ?? false;
        const [knot, share] = placeOnAxis(axis, values[axis.control], start);
        const at = (/** @type {number} */ place) =>
            along(index + 1, row + place * stride, stride * (axis.knots.length + Number(axis.glides)));
        return share === 0 ? at(knot) : mixed(at(knot), at(knot + 1), share);
    };
    return along(0, 0, 1);
}

/**
 * A copy with one place replaced. All else is shared with the original.
 * @type {(tree: any, keys: string[], value: unknown) => any}
 */
function withPlace(tree, [key, ...rest], value) {
    if (key === undefined) return value;
    if (!tree || typeof tree !== "object") return tree;
    const copy = Array.isArray(tree) ? [...tree] : { ...tree };
    copy[key] = withPlace(tree[key], rest, value);
    return copy;
}

/** @type {(step: Step, values: ControlValues) => Frame} */
export function frameFor(step, values) {
    let frame = step.frame;
    for (const table of step.tables) {
        if (table.axes.every((axis) => values[axis.control] === undefined)) continue;
        const row = rowFor(table, values, step.controls);
        table.places.forEach((place, i) => (frame = withPlace(frame, place.split("/").slice(1), row[i])));
    }
    return frame;
}
