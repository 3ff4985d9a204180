// Vectors and matrices as plain arrays. A matrix is stored column by column, as in GLSL.

/** @type {(a: Vector, b: Vector) => Vector} */
export const add = (a, b) => a.map((value, i) => value + b[i]);
/** @type {(a: Vector, b: Vector) => Vector} */
export const subtract = (a, b) => a.map((value, i) => value - b[i]);
/** @type {(a: Vector, factor: number) => Vector} */
export const scaled = (a, factor) => a.map((value) => value * factor);
/** @type {(a: Vector, b: Vector) => number} */
export const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
/** @type {(a: Vector, b: Vector) => Vector} */
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
/** @type {(a: Vector) => number} */
export const lengthOf = (a) => Math.hypot(...a);
/** @type {(a: Vector, b: Vector) => number} */
export const distance = (a, b) => lengthOf(subtract(a, b));
/** @type {(a: Vector) => Vector} */
export const unit = (a) => scaled(a, 1 / (lengthOf(a) || 1));
/** @type {(vectors: Vector[], weights: number[]) => Vector} */
export const weightedSum = (vectors, weights) => vectors.map((each, i) => scaled(each, weights[i])).reduce(add);
/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
/** @type {(degrees: number) => number} */
export const radians = (degrees) => (degrees * Math.PI) / 180;
/** @type {(a: Vector, b: Vector) => number} */
export const degreesBetween = (a, b) => (Math.atan2(lengthOf(cross(a, b)), dot(a, b)) * 180) / Math.PI;

/** @type {(matrix: Matrix) => number} */
const sideOf = (matrix) => (matrix.length === 16 ? 4 : 3);
/** @type {(matrix: Matrix) => Vector[]} */
export const columnsOf = (matrix) =>
    Array.from({ length: sideOf(matrix) }, (_, i) => matrix.slice(i * sideOf(matrix), (i + 1) * sideOf(matrix)));
/** @type {(matrix: Matrix, vector: Vector) => Vector} */
export const transformed = (matrix, vector) => weightedSum(columnsOf(matrix), vector);
/** @type {(matrix: Matrix, point: Vector) => Vector} */
export const movedPoint = (matrix, point) => transformed(matrix, [...point, 1]).slice(0, 3);
/** @type {(...matrices: Matrix[]) => Matrix} */
export const product = (...matrices) => matrices.reduce((a, b) => columnsOf(b).flatMap((each) => transformed(a, each)));
/** @type {(matrix: Matrix) => Matrix} */
export const transposed = (m) => m.map((_, i) => m[(i % sideOf(m)) * sideOf(m) + Math.floor(i / sideOf(m))]);
/** @type {(matrix: Matrix) => Matrix} */
export const linearPart = (m) => [m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10]];
/** @type {(linear: Matrix, offset?: Vector) => Matrix} */
export const affine = (linear, offset = [0, 0, 0]) => [
    ...columnsOf(linear).flatMap((each) => [...each, 0]),
    ...offset,
    1,
];
/** @type {(factors: Vector) => Matrix} */
export const scaling = ([x, y, z]) => [x, 0, 0, 0, y, 0, 0, 0, z];
/** @type {(offset: Vector) => Matrix} */
export const translation = (offset) => affine(scaling([1, 1, 1]), offset);
/** @type {(m: Matrix) => number} */
export const determinant = (m) => dot(cross(m.slice(0, 3), m.slice(3, 6)), m.slice(6, 9));

/** @type {(matrix: Matrix) => Matrix} */
export function inverse(matrix) {
    const side = sideOf(matrix);
    const rows = columnsOf(matrix).map((row, i) => [...row, ...row.map((_, j) => Number(i === j))]);
    for (let i = 0; i < side; ++i) {
        for (let j = i + 1; j < side; ++j)
            if (Math.abs(rows[j][i]) > Math.abs(rows[i][i])) [rows[i], rows[j]] = [rows[j], rows[i]];
        rows[i] = scaled(rows[i], 1 / rows[i][i]);
        for (let j = 0; j < side; ++j) if (j !== i) rows[j] = subtract(rows[j], scaled(rows[i], rows[j][i]));
    }
    return rows.flatMap((row) => row.slice(side));
}

/** @type {(axis: Vector, angle: number) => Matrix} */
export function rotation(axis, angle) {
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    return columnsOf(scaling([1, 1, 1])).flatMap((each) =>
        weightedSum([each, cross(axis, each), axis], [cosine, sine, dot(axis, each) * (1 - cosine)]),
    );
}

/**
 * Orthonormal even for a direction of no length, or along the hint.
 * @type {(direction: Vector, upHint?: Vector) => Axes}
 */
export function axesLookingAlong(direction, upHint = [0, 1, 0]) {
    const forward = lengthOf(direction) > 0 ? unit(direction) : [0, 0, -1];
    let right = cross(forward, upHint);
    if (lengthOf(right) <= 1e-9 * lengthOf(upHint))
        right = cross(forward, Math.abs(forward[1]) > 0.9 ? [0, 0, forward[1]] : [0, 1, 0]);
    right = unit(right);
    return { right, up: cross(right, forward), forward };
}

/** @type {(axes: Axes) => Matrix} */
export const worldFromViewAxes = ({ right, up, forward }) => [...right, ...up, ...scaled(forward, -1)];
/** @type {(eye: Vector, axes: Axes) => Matrix} */
export const lookingFrom = (eye, axes) =>
    product(affine(transposed(worldFromViewAxes(axes))), translation(scaled(eye, -1)));

/**
 * `edges` are left, right, bottom and top, at the near plane.
 * @type {(edges: Vector, near: number, far: number, isOrthographic?: boolean) => Matrix}
 */
export function projection([left, right, bottom, top], near, far, isOrthographic = false) {
    const [width, height, depth] = [right - left, top - bottom, far - near];
    const middle = [(right + left) / width, (top + bottom) / height, (far + near) / depth];
    if (isOrthographic) return affine(scaling([2 / width, 2 / height, -2 / depth]), scaled(middle, -1));
    return [
        [(2 * near) / width, 0, 0, 0],
        [0, (2 * near) / height, 0, 0],
        [middle[0], middle[1], -middle[2], -1],
        [0, 0, (-2 * far * near) / depth, 0],
    ].flat();
}
