// Draws the parts of a shot, as a pass lists them.

/**
 * `shared` has the uniforms that all parts get. `sorted` is for Mesh.draw().
 * @param {import("./device.js").Device} device @param {Shot} shot @param {View} view @param {Draw} draw @param {Uniforms} shared
 * @param {Parameters<import("./meshes.js").Mesh["draw"]>[1]} [sorted]
 */
export function drawPart(device, shot, view, draw, shared, sorted) {
    const gl = device.gl;
    const part = shot.cell.parts[draw.part];
    const mesh = shot.meshes[part.object];
    const { first, count } = mesh.parts[part.meshPart];
    const pulls = draw.shape === "wholeTriangles" || draw.shape === "hairs";
    const sides = draw.sides ?? "both";
    gl.frontFace(shot.world.placements[part.object].isMirrored !== view.isMirrored ? gl.CW : gl.CCW);
    device.setEnabled(gl.CULL_FACE, sides !== "both");
    for (const side of sides === "each" ? [-1, 1] : sides === "back" ? [-1] : [1]) {
        device.use(
            draw.program,
            shared,
            uniformsOfPart(shot, view, part),
            draw.uniforms,
            pulls ? mesh.pulled() : null,
            { side, firstCorner: first },
        );
        gl.cullFace(side > 0 ? gl.BACK : gl.FRONT);
        if (pulls)
            device.drawBare(
                draw.shape === "hairs" ? gl.LINES : gl.TRIANGLES,
                draw.shape === "hairs" ? 2 * count : count,
            );
        else if (draw.shape === "edges") mesh.drawEdges(part.meshPart);
        else mesh.draw(part.meshPart, sorted);
    }
    gl.disable(gl.CULL_FACE);
}

/** @type {(shot: Shot, view: View, part: Part) => Uniforms} */
export function uniformsOfPart(shot, view, part) {
    return {
        ...shot.cell.materials[part.material],
        ...part.uniforms,
        ...shot.world.placements[part.object].uniforms,
        cameraPosition: view.eye,
        clipFromWorld: view.clipFromWorld,
        viewportSize: view.size,
        pointSize: pointSizeOf(shot, part),
    };
}

/**
 * A few points must be larger to be found.
 * @type {(shot: Shot, part: Part) => number}
 */
export function pointSizeOf(shot, part) {
    return Math.max(
        2,
        Math.round(shot.size[1] / (shot.meshes[part.object].parts[part.meshPart].count < 1000 ? 100 : 300)),
    );
}
