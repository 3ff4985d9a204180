// Draws the occlusion that was traced when publishing into the picture that shaders/occlusion.glsl reads.
import { listTexture, newTexture } from "./textures.js";
import { unpackIntegers } from "./unpacking.js";
import { add, columnsOf, lengthOf, product, scaled, translation, transposed } from "./vectors.js";
import { axesOfCamera, groundHeightOf } from "./view.js";

/**
 * Of one object, or of the ground. It gives the uniforms of the shaders in shaders/page/.
 * @type {(gl: WebGL2RenderingContext, asset: { shares: Packed, steps?: Packed, side: number, worldFromMesh: Matrix }) => Promise<Uniforms>}
 */
export async function loadOcclusion(gl, { shares, steps, side, worldFromMesh }) {
    const open = await unpackIntegers(shares);
    if (!steps) {
        const groundShares = newTexture(gl, gl.TEXTURE_2D, gl.LINEAR);
        gl.texImage2D(gl.TEXTURE_2D, 0, gl.R8, side, side, 0, gl.RED, gl.UNSIGNED_BYTE, new Uint8Array(open));
        return { groundShares, tracedFromMesh: worldFromMesh };
    }
    const counts = await unpackIntegers(steps);
    const lattices = new Float32Array(2 * counts.length);
    for (let triangle = 0, start = 0; triangle < counts.length; ++triangle) {
        lattices.set([start, counts[triangle]], 2 * triangle);
        start += ((counts[triangle] + 1) * (counts[triangle] + 2)) / 2;
    }
    return {
        lattices: listTexture(gl, lattices, 2),
        openShares: listTexture(
            gl,
            Float32Array.from(open, (share) => share / 255),
            2,
        ),
    };
}

/**
 * It gives the uniforms that the lighting needs to read the picture.
 * @type {(device: import("./device.js").Device, shot: Shot, view: View, target: import("./textures.js").Target) => Uniforms}
 */
export function drawOcclusion(device, shot, view, target) {
    const { gl } = device;
    const { cell, world, size } = shot;
    if (!cell.occlusion) return {};
    const { right, up, forward } = axesOfCamera(shot.camera);
    const occlusionFromNormal = transposed([...right, ...up, ...forward]);
    target.clear(size, [1, 1e9, 0, 0]);
    if (cell.occlusion.ground) {
        const ground = device.asset(cell.occlusion.ground);
        // Under a single object, it turns and moves along with that.
        const tracedFromWorld =
            cell.objects.length > 1
                ? translation([0, 0, 0])
                : product(ground.tracedFromMesh, /** @type {Matrix} */ (world.placements[0].uniforms.meshFromWorld));
        device.drawScreen(cell.occlusion.groundProgram, ground, view.rays, {
            occlusionFromNormal,
            tracedFromWorld,
            groundHeight: groundHeightOf(shot),
        });
    }
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.LEQUAL);
    gl.cullFace(gl.BACK);
    for (const part of cell.parts) {
        const [id, mesh, placement] = [
            cell.occlusion.objects[part.object],
            shot.meshes[part.object],
            world.placements[part.object],
        ];
        if (!id || !part.occludes) continue;
        const firstTriangle = mesh.parts
            .slice(0, part.meshPart)
            .reduce((sum, each) => sum + (each.corners === 3 ? each.count / 3 : 0), 0);
        const { first, count } = mesh.parts[part.meshPart];
        device.use(cell.occlusion.program, device.asset(id), mesh.pulled(), placement.uniforms, {
            occlusionFromNormal,
            clipFromWorld: view.clipFromWorld,
            firstCorner: first,
            firstTriangle,
        });
        gl.frontFace(placement.isMirrored ? gl.CW : gl.CCW);
        device.setEnabled(gl.CULL_FACE, !part.showsBack);
        device.drawBare(gl.TRIANGLES, count);
    }
    gl.disable(gl.CULL_FACE);
    gl.disable(gl.DEPTH_TEST);

    // As OcclusionImage::of() has it, with one cell for each pixel.
    const rows = columnsOf(transposed(view.clipFromWorld));
    const cellPerW = 2 / size[1] / lengthOf(rows[1].slice(0, 3));
    const inCells = (/** @type {number} */ axis) => scaled(add(rows[axis], rows[3]), (size[axis] / 2) * cellPerW);
    const occlusionFromWorld = transposed([...inCells(0), ...inCells(1), ...forward, 0, ...scaled(rows[3], cellPerW)]);
    return { occlusionImage: target.colors[0], occlusionSize: [...size, 0], occlusionFromWorld, occlusionFromNormal };
}
