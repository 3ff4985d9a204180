// Glass, and the blended parts before and behind it. It follows src/render/passes/glass_pass.cpp and glass_order.cpp.
import { drawPart } from "./parts.js";
import { Target } from "./textures.js";
import { add, clamp, determinant, distance, linearPart, movedPoint, product, scaled, transformed } from "./vectors.js";

/** @typedef {{ blendedBefore: Draw[], glass: Draw[] }} GlassStep */

/** @type {(shot: Shot, draw: Draw) => { box: Vector[], placement: Placement }} */
function boxOfDraw(shot, draw) {
    const part = shot.cell.parts[draw.part];
    return { box: shot.meshes[part.object].boxOf(part.meshPart), placement: shot.world.placements[part.object] };
}

/** @type {(shot: Shot, view: View, draw: Draw) => number} */
export function distanceToMiddle(shot, view, draw) {
    const { box, placement } = boxOfDraw(shot, draw);
    return distance(view.eye, movedPoint(placement.worldFromMesh, scaled(add(box[0], box[1]), 0.5)));
}

/**
 * To the nearest point of its box, so that a drink counts as behind the glass around it.
 * @type {(shot: Shot, view: View, draw: Draw) => number}
 */
function gapFromEye(shot, view, draw) {
    const { box, placement } = boxOfDraw(shot, draw);
    const eye = movedPoint(/** @type {Matrix} */ (placement.uniforms.meshFromWorld), view.eye);
    return distance(
        view.eye,
        movedPoint(
            placement.worldFromMesh,
            eye.map((value, i) => clamp(value, box[0][i], box[1][i])),
        ),
    );
}

/**
 * Left, bottom, right and top of its box on the screen.
 * @type {(shot: Shot, view: View, draw: Draw) => Vector}
 */
function screenBounds(shot, view, draw) {
    const { box, placement } = boxOfDraw(shot, draw);
    const clipFromMesh = product(view.clipFromWorld, placement.worldFromMesh);
    const corners = [...Array(8).keys()].map((corner) =>
        transformed(clipFromMesh, [...[0, 1, 2].map((i) => box[(corner >> i) & 1][i]), 1]),
    );
    if (corners.some((clip) => clip[3] <= 0)) return [-1, -1, 1, 1];
    return [Math.min, Math.max].flatMap((extreme) =>
        [0, 1].map((i) => clamp(extreme(...corners.map((clip) => clip[i] / clip[3])), -1, 1)),
    );
}

/**
 * Each step is drawn over one copy of the picture. The last has no glass.
 * @type {(shot: Shot, view: View, pass: GlassPass) => GlassStep[]}
 */
function glassSteps(shot, view, pass) {
    const gapOf = (/** @type {Draw} */ draw) => gapFromEye(shot, view, draw);
    /** @type {{ draw: Draw, area: Vector }[][]} */
    const layers = [];
    for (const draw of [...pass.glass].sort((a, b) => gapOf(a) - gapOf(b))) {
        const area = screenBounds(shot, view, draw);
        const covers = (/** @type {{ area: Vector }} */ other) =>
            [0, 1].every((i) => other.area[i] <= area[i + 2] && area[i] <= other.area[i + 2]);
        let depth = Math.min(layers.length, 2);
        while (depth > 0 && !layers[depth - 1].some(covers)) --depth;
        (layers[depth] ??= []).push({ draw, area });
    }
    let blended = pass.blended;
    const steps = layers.reverse().map((layer) => {
        const blendedBefore = blended.filter((draw) => gapOf(draw) > gapOf(layer[0].draw));
        blended = blended.filter((draw) => !blendedBefore.includes(draw));
        return { blendedBefore, glass: layer.map((each) => each.draw) };
    });
    const thin = pass.glass.filter(
        ({ part }) => shot.cell.parts[part].showsBack && !shot.cell.parts[part].glass?.isSolid,
    );
    if (thin.length > 0)
        steps.unshift({
            blendedBefore: steps[0].blendedBefore.splice(0),
            glass: thin.map((draw) => ({ ...draw, sides: "back" })),
        });
    return [...steps, { blendedBefore: blended, glass: [] }];
}

/**
 * The faces of some parts from the farthest to the nearest, as runs that each lie in one part.
 * @type {(shot: Shot, view: View, draws: Draw[]) => { indices: Uint32Array, runs: { draw: Draw, first: number, count: number }[] }}
 */
function farthestFirst(shot, view, draws) {
    const faces = draws.flatMap((draw, order) => {
        const part = shot.cell.parts[draw.part];
        const mesh = shot.meshes[part.object];
        const { first, count, corners } = mesh.parts[part.meshPart];
        const m = shot.world.placements[part.object].worldFromMesh;
        const positions = mesh.attributes[0]?.values ?? [];
        return Array.from({ length: count / corners }, (_, face) => {
            const indices = mesh.indices.subarray(first + face * corners, first + (face + 1) * corners);
            const [x, y, z] = [0, 1, 2].map(
                (i) => indices.reduce((sum, index) => sum + positions[3 * index + i], 0) / corners,
            );
            const offset = (/** @type {number} */ i) =>
                m[i] * x + m[4 + i] * y + m[8 + i] * z + m[12 + i] - view.eye[i];
            return { order, indices, away: Math.hypot(offset(0), offset(1), offset(2)) };
        });
    });
    faces.sort((a, b) => b.away - a.away);
    if (faces.filter((face, i) => i > 0 && face.order !== faces[i - 1].order).length > 2000)
        faces.sort((a, b) => a.order - b.order);
    const indices = new Uint32Array(faces.reduce((sum, face) => sum + face.indices.length, 0));
    const runs = [];
    for (let i = 0, next = 0; i < faces.length; next += faces[i++].indices.length) {
        if (i === 0 || faces[i].order !== faces[i - 1].order)
            runs.push({ draw: draws[faces[i].order], first: next, count: 0 });
        runs[runs.length - 1].count += faces[i].indices.length;
        indices.set(faces[i].indices, next);
    }
    return { indices, runs };
}

export class GlassDrawer {
    /** Sorting is kept for all samples of a shot. @type {WeakMap<Shot, Map<string, ReturnType<typeof farthestFirst>>>} */
    #orders = new WeakMap();

    /** @param {import("./device.js").Device} device */
    constructor(device) {
        this.device = device;
        this.behind = new Target(device.gl, [device.gl.RGBA16F, device.gl.R32F]);
        this.sortedIndices = device.gl.createBuffer();
    }

    /** `canvas` holds all that is solid. @param {Shot} shot @param {View} view @param {GlassPass} pass @param {Uniforms} shared @param {Target} canvas */
    draw(shot, view, pass, shared, canvas) {
        const { gl } = this.device;
        for (const step of glassSteps(shot, view, pass)) {
            this.#drawBlended(shot, view, step.blendedBefore, shared);
            if (step.glass.length === 0) continue;
            this.#copy(shot, view.isMirrored ? pass.mirroredCopyProgram : pass.copyProgram, shared, canvas);
            gl.depthFunc(gl.LESS); // A back face that has been drawn must not be seen through itself.
            for (const draw of step.glass)
                drawPart(this.device, shot, view, draw, {
                    ...shared,
                    ...this.uniformsFor(shot, view, shot.cell.parts[draw.part]),
                });
            gl.depthFunc(gl.LEQUAL);
        }
    }

    /** What shaders/layers/behind.glsl reads. @param {Shot} shot @param {View} view @param {Part} part @returns {Uniforms} */
    uniformsFor(shot, view, { glass, object }) {
        const objectRadius = Math.cbrt(Math.abs(determinant(linearPart(shot.world.placements[object].worldFromMesh))));
        return {
            behindColor: this.behind.colors[0],
            behindDepth: this.behind.colors[1],
            behindFromWorld: view.clipFromWorld,
            behindFocalLength: glass?.isFrosted ? view.size[1] * view.focalLength : 0,
            objectRadius,
            worldPerLength: objectRadius / (glass?.unit ?? 1),
        };
    }

    /** @param {Shot} shot @param {AssetId} program @param {Uniforms} shared @param {Target} canvas */
    #copy(shot, program, shared, canvas) {
        const { gl } = this.device;
        const isFrosted = shot.cell.parts.some((part) => part.glass?.isFrosted);
        this.behind.bind(canvas.size);
        this.device.drawScreen(program, shared, { drawnColor: canvas.colors[0], drawnDepth: canvas.depth });
        canvas.bind();
        gl.bindTexture(gl.TEXTURE_2D, this.behind.colors[0]);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.LINEAR);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, isFrosted ? gl.LINEAR_MIPMAP_LINEAR : gl.LINEAR);
        if (isFrosted) gl.generateMipmap(gl.TEXTURE_2D);
    }

    /** @param {Shot} shot @param {View} view @param {Draw[]} unsorted @param {Uniforms} shared */
    #drawBlended(shot, view, unsorted, shared) {
        if (unsorted.length === 0) return;
        const { device } = this;
        const { gl } = device;
        const draws = [...unsorted].sort((a, b) => distanceToMiddle(shot, view, b) - distanceToMiddle(shot, view, a));
        const cornersOf = (/** @type {Draw} */ { part }) =>
            shot.meshes[shot.cell.parts[part].object].parts[shot.cell.parts[part].meshPart].count;
        gl.enable(gl.BLEND);
        gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
        gl.depthMask(false);
        if (
            draws.some((draw) => draw.shape !== "own") ||
            draws.reduce((sum, draw) => sum + cornersOf(draw), 0) > 300_000
        ) {
            for (const draw of draws)
                drawPart(device, shot, view, draw.sides === "both" ? { ...draw, sides: "each" } : draw, shared);
        } else {
            const orders = this.#orders.get(shot) ?? new Map();
            const key = draws.map((draw) => draw.part).join();
            /** @type {ReturnType<typeof farthestFirst>} */
            const order = orders.get(key) ?? farthestFirst(shot, view, draws);
            this.#orders.set(shot, orders.set(key, order));
            gl.bindVertexArray(null);
            gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, this.sortedIndices);
            gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, order.indices, gl.STREAM_DRAW);
            for (const run of order.runs)
                drawPart(device, shot, view, run.draw, shared, { ...run, buffer: this.sortedIndices });
        }
        gl.depthMask(true);
        gl.disable(gl.BLEND);
    }
}
