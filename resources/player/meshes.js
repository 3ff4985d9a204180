// A mesh in its buffers, in the pose of its clip.
import { listTexture } from "./textures.js";
import { unpackFloats, unpackIntegers } from "./unpacking.js";
import { add, cross, dot, scaled, subtract, unit } from "./vectors.js";

/** @typedef {{ values: Float32Array, size: number }} Attribute */
/** @typedef {{ vertices: Float32Array, ranges: Int32Array, influences: Float32Array, shifts: Float32Array }} Skin */

/** The locations of shaders/mesh.vert and shaders/programs/attributes.glsl. */
export const locationOf = {
    position: 0,
    normal: 1,
    tangent: 2,
    color: 3,
    uv0: 4,
    uv1: 5,
    lightUv: 6,
    face: 7,
    rest: 10,
};

/**
 * As shaders/pose.vert: morph targets first, then linear blend skinning.
 * @type {(skin: Skin, pose: Pose, into: (Attribute | null)[]) => void}
 */
function poseVertices({ vertices, ranges, influences, shifts }, { joints, weights }, [positions, normals, tangents]) {
    const m = new Float64Array(12);
    const v = new Float64Array(9);
    /** @type {(to: Attribute | null, vertex: number, x: number, y: number, z: number, scale?: number) => void} */
    const put = (to, vertex, x, y, z, scale = 1 / (Math.hypot(x, y, z) || 1)) =>
        to?.values.set([x * scale, y * scale, z * scale], vertex * to.size);
    for (let vertex = 0; 4 * vertex < ranges.length; ++vertex) {
        const [firstJoint, jointEnd, firstShift, shiftEnd] = ranges.subarray(4 * vertex, 4 * vertex + 4);
        v.set(vertices.subarray(9 * vertex, 9 * vertex + 9));
        for (let at = firstShift; at < shiftEnd; ++at)
            for (let i = 0; i < 6; ++i) v[i] += weights[Math.round(shifts[7 * at])] * shifts[7 * at + 1 + i];
        m.fill(0);
        if (firstJoint === jointEnd) m[0] = m[4] = m[8] = 1;
        for (let at = firstJoint; at < jointEnd; ++at)
            for (let i = 0; i < 12; ++i) m[i] += influences[2 * at + 1] * joints[12 * influences[2 * at] + i];
        const turned = (/** @type {number} */ from, /** @type {number} */ i) =>
            m[i] * v[from] + m[3 + i] * v[from + 1] + m[6 + i] * v[from + 2];
        const minor = (/** @type {number} */ a, /** @type {number} */ b, /** @type {number} */ i) =>
            m[a + ((i + 1) % 3)] * m[b + ((i + 2) % 3)] - m[a + ((i + 2) % 3)] * m[b + ((i + 1) % 3)];
        const side = m[0] * minor(3, 6, 0) + m[1] * minor(3, 6, 1) + m[2] * minor(3, 6, 2) < 0 ? -1 : 1;
        const normal = (/** @type {number} */ i) =>
            side * (v[3] * minor(3, 6, i) + v[4] * minor(6, 0, i) + v[5] * minor(0, 3, i));
        put(positions, vertex, turned(0, 0) + m[9], turned(0, 1) + m[10], turned(0, 2) + m[11], 1);
        put(normals, vertex, normal(0), normal(1), normal(2));
        put(tangents, vertex, turned(6, 0), turned(6, 1), turned(6, 2));
    }
}

export class Mesh {
    /** What is made from the vertices on demand, and goes with their pose. @type {Map<string, any>} */
    #derived = new Map();
    /** @type {(() => void)[]} */
    #cleanUps = [];
    /** @type {Map<string, Mesh>} */
    #posedCopies = new Map();
    /** @type {Pose | null} */
    #pose = null;

    /**
     * @param {WebGL2RenderingContext} gl
     * @param {(Attribute | null)[]} attributes by their locations
     * @param {Uint32Array} indices
     * @param {MeshAsset["parts"]} parts
     * @param {Skin | null} skin
     */
    constructor(gl, attributes, indices, parts, skin = null) {
        this.gl = gl;
        this.attributes = attributes;
        this.indices = indices;
        this.parts = parts;
        this.skin = skin;
        /** The same mesh before any clip has moved it. @type {Mesh} */
        this.rest = this;
    }

    /** @param {WebGL2RenderingContext} gl @param {MeshAsset} asset */
    static async load(gl, { attributes, indices, parts, skin }) {
        const unpacked = attributes.map(
            async (each) => each && { values: await unpackFloats(each), size: each.channels },
        );
        const tied = skin && {
            vertices: await unpackFloats(skin.vertices),
            ranges: await unpackIntegers(skin.ranges),
            influences: await unpackFloats(skin.influences),
            shifts: await unpackFloats(skin.shifts),
        };
        return new Mesh(
            gl,
            await Promise.all(unpacked),
            new Uint32Array((await unpackIntegers(indices)).buffer),
            parts,
            tied,
        );
    }

    /** Each `owner` has a copy of its own. @param {Pose | null} pose @param {string} owner @returns {Mesh} */
    posed(pose, owner) {
        if (!pose || !this.skin) return this;
        let copy = this.#posedCopies.get(owner);
        if (!copy) {
            const attributes = this.attributes.map(
                (each, i) => each && (i <= locationOf.tangent ? { ...each, values: each.values.slice() } : each),
            );
            [attributes[locationOf.rest], attributes[locationOf.rest + 1]] = this.attributes;
            this.#posedCopies.set(owner, (copy = new Mesh(this.gl, attributes, this.indices, this.parts)));
            copy.rest = this;
        }
        if (JSON.stringify(copy.#pose) !== JSON.stringify(pose)) {
            poseVertices(this.skin, (copy.#pose = pose), copy.attributes);
            copy.#forgetDerived();
        }
        return copy;
    }

    #forgetDerived() {
        for (const cleanUp of this.#cleanUps.splice(0)) cleanUp();
        this.#derived.clear();
    }

    /** @template T @param {string} key @param {() => T} make @returns {T} */
    #once(key, make) {
        if (!this.#derived.has(key)) this.#derived.set(key, make());
        return this.#derived.get(key);
    }

    /** @param {number} location @param {number} corner among the indices @returns {Vector | null} */
    attributeAt(location, corner) {
        const each = this.attributes[location];
        return each
            ? [...each.values.subarray(this.indices[corner] * each.size, (this.indices[corner] + 1) * each.size)]
            : null;
    }

    /** @param {number} corner */
    positionAt(corner) {
        return this.attributeAt(locationOf.position, corner) ?? [0, 0, 0];
    }

    /** The least value of a direction's dot product with the vertices of a part. @param {number} part @param {Vector} direction */
    lowestAlong(part, [x, y, z]) {
        const { first, count } = this.parts[part];
        const positions = this.attributes[locationOf.position]?.values ?? [];
        let lowest = Infinity;
        for (let corner = first; corner < first + count; ++corner) {
            const at = 3 * this.indices[corner];
            lowest = Math.min(lowest, x * positions[at] + y * positions[at + 1] + z * positions[at + 2]);
        }
        return lowest;
    }

    /** The lowest and the highest corner of a part's box. @param {number} part */
    boxOf(part) {
        const axes = [
            [1, 0, 0],
            [0, 1, 0],
            [0, 0, 1],
        ];
        return this.#once(`box ${part}`, () =>
            [1, -1].map((sign) => axes.map((axis) => sign * this.lowestAlong(part, scaled(axis, sign)))),
        );
    }

    /** @param {number} target @param {ArrayBufferView} values */
    #newBuffer(target, values) {
        const buffer = this.gl.createBuffer();
        this.#cleanUps.push(() => this.gl.deleteBuffer(buffer));
        this.gl.bindBuffer(target, buffer);
        this.gl.bufferData(target, values, this.gl.STATIC_DRAW);
        return buffer;
    }

    #bindVertices() {
        const gl = this.gl;
        gl.bindVertexArray(
            this.#once("vertices", () => {
                const array = gl.createVertexArray();
                this.#cleanUps.push(() => gl.deleteVertexArray(array));
                gl.bindVertexArray(array);
                this.attributes.forEach((each, location) => {
                    if (!each) return;
                    this.#newBuffer(gl.ARRAY_BUFFER, each.values);
                    gl.enableVertexAttribArray(location);
                    gl.vertexAttribPointer(location, each.size, gl.FLOAT, false, 0, 0);
                });
                return array;
            }),
        );
    }

    /** @param {number} part @param {{ buffer: WebGLBuffer, first: number, count: number }} [sorted] in place of its own indices */
    draw(part, sorted) {
        const gl = this.gl;
        const { first, count } = sorted ?? this.parts[part];
        this.#bindVertices();
        gl.bindBuffer(
            gl.ELEMENT_ARRAY_BUFFER,
            sorted?.buffer ?? this.#once("indices", () => this.#newBuffer(gl.ELEMENT_ARRAY_BUFFER, this.indices)),
        );
        gl.drawElements(
            [gl.POINTS, gl.LINES, gl.TRIANGLES][this.parts[part].corners - 1],
            count,
            gl.UNSIGNED_INT,
            4 * first,
        );
    }

    /** @param {number} part */
    drawEdges(part) {
        const gl = this.gl;
        const { first, count } = this.parts[part];
        const edges = () =>
            Uint32Array.from(
                { length: 2 * count },
                (_, i) => this.indices[first + 3 * Math.floor(i / 6) + ((((i % 6) + 1) >> 1) % 3)],
            );
        this.#bindVertices();
        gl.bindBuffer(
            gl.ELEMENT_ARRAY_BUFFER,
            this.#once(`edges ${part}`, () => this.#newBuffer(gl.ELEMENT_ARRAY_BUFFER, edges())),
        );
        gl.drawElements(gl.LINES, 2 * count, gl.UNSIGNED_INT, 0);
    }

    /** What shaders/page/pulling.glsl reads. @returns {Uniforms} */
    pulled() {
        return this.#once("pulled", () => {
            const vertices = (this.attributes[locationOf.position]?.values.length ?? 0) / 3;
            let next = Math.ceil(this.indices.length / 4);
            const texels = new Float32Array(4 * (next + vertices * this.attributes.filter(Boolean).length));
            texels.set(this.indices);
            /** @type {Uniforms} */
            const uniforms = {};
            for (let location = 0; location < 12; ++location) {
                const each = this.attributes[location];
                uniforms[`attributeStarts[${location}]`] = each ? next : -1;
                for (let vertex = 0; each && vertex < vertices; ++vertex, ++next)
                    for (let i = 0; i < each.size; ++i) texels[4 * next + i] = each.values[vertex * each.size + i];
            }
            const texture = listTexture(this.gl, texels, 4);
            this.#cleanUps.push(() => this.gl.deleteTexture(texture));
            return { ...uniforms, pulledMesh: texture };
        });
    }

    /** A copy whose triangles share no vertices, so that each corner can carry its face's normal, centre and colour. */
    withFaces() {
        return this.#once("faces", () => {
            const corners = [...this.indices.keys()];
            const attributes = this.attributes.map(
                (each, location) =>
                    each && {
                        size: each.size,
                        values: new Float32Array(corners.flatMap((corner) => this.attributeAt(location, corner) ?? [])),
                    },
            );
            const faces = [0, 1, 2].map(() => ({ size: 4, values: new Float32Array(4 * corners.length) }));
            for (const { first, count, corners: perFace } of this.parts) {
                for (let start = first; start < first + count; start += perFace) {
                    const own = corners.slice(start, start + perFace);
                    const points = own.map((corner) => this.positionAt(corner));
                    const mean = (/** @type {Vector[]} */ all) => scaled(all.reduce(add), 1 / perFace);
                    const normal =
                        perFace === 3
                            ? unit(cross(subtract(points[1], points[0]), subtract(points[2], points[0])))
                            : [0, 0, 0];
                    const color = mean(own.map((corner) => this.attributeAt(locationOf.color, corner) ?? [1, 1, 1, 1]));
                    for (const corner of own)
                        [normal, mean(points), color].forEach((value, i) => faces[i].values.set(value, 4 * corner));
                }
            }
            faces.forEach((each, i) => (attributes[locationOf.face + i] = each));
            const copy = new Mesh(this.gl, attributes, new Uint32Array(corners), this.parts);
            this.#cleanUps.push(() => copy.#forgetDerived());
            return copy;
        });
    }

    /**
     * Where a ray meets the plane of a triangle: how far along it, and the weights of the corners there.
     * @param {number} first its first corner @param {Vector} origin @param {Vector} direction
     */
    meetPlane(first, origin, direction) {
        const [a, b, c] = [0, 1, 2].map((i) => this.positionAt(first + i));
        const [ab, ac, offset] = [subtract(b, a), subtract(c, a), subtract(origin, a)];
        const [p, q] = [cross(direction, ac), cross(offset, ab)];
        const facing = dot(ab, p);
        const [u, v] = [dot(offset, p) / facing, dot(direction, q) / facing];
        return { along: dot(ac, q) / facing, weights: [1 - u - v, u, v], isBack: facing < 0 };
    }

    /** The first corners of a part's triangles that lie across a line. @param {number} part @param {Vector} origin @param {Vector} direction */
    trianglesNear(part, origin, direction) {
        const { first, count } = this.parts[part];
        const positions = this.attributes[locationOf.position]?.values ?? [];
        const across = cross(direction, Math.abs(unit(direction)[1]) < 0.9 ? [0, 1, 0] : [1, 0, 0]);
        const planes = [across, cross(direction, across)].map((normal) => [...normal, dot(normal, origin)]);
        const sideOfPlane = (/** @type {Vector} */ plane, /** @type {number} */ corner) => {
            const at = 3 * this.indices[corner];
            return Math.sign(
                plane[0] * positions[at] + plane[1] * positions[at + 1] + plane[2] * positions[at + 2] - plane[3],
            );
        };
        const straddles = (/** @type {Vector} */ plane, /** @type {number} */ corner) =>
            Math.abs(sideOfPlane(plane, corner) + sideOfPlane(plane, corner + 1) + sideOfPlane(plane, corner + 2)) < 3;
        const found = [];
        for (let corner = first; corner < first + count; corner += 3)
            if (straddles(planes[0], corner) && straddles(planes[1], corner)) found.push(corner);
        return found;
    }
}
