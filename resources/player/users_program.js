// Draws a user's program, and feeds it what changes with the view. It follows src/stage/program_values.cpp.
import { distanceToMiddle } from "./glass.js";
import { pointSizeOf } from "./parts.js";
import {
    affine,
    columnsOf,
    inverse,
    linearPart,
    lookingFrom,
    product,
    projection,
    scaled,
    scaling,
    subtract,
    transformed,
    translation,
    transposed,
    unit,
} from "./vectors.js";
import { axesOfCamera, eyeOf, halfHeightAt, turnedLight } from "./view.js";

/** @typedef {{ model: Matrix, view: Matrix, projection: Matrix }} Matrices */

/** @type {(shot: Shot, view: View, part: Part, isDirect3D: boolean) => Matrices} */
function matricesFor({ camera, world, size }, view, part, isDirect3D) {
    const [near, far] = [view.near * world.radius, view.far * world.radius];
    const aspect = size[0] / size[1];
    const lens = projection(
        scaled([-aspect, aspect, -1, 1], halfHeightAt(camera, near)),
        near,
        far,
        camera.isOrthographic,
    );
    return {
        model: world.placements[part.object].sceneFromMesh,
        view: lookingFrom(eyeOf(camera), axesOfCamera(camera)),
        projection: isDirect3D ? product(affine(scaling([1, 1, 0.5]), [0, 0, 0.5]), lens) : lens,
    };
}

/** @type {(space: Feed["space"], matrices: Matrices) => Matrix} */
const fromSceneTo = (space, { model, view }) =>
    space === "view" ? view : space === "object" ? inverse(model) : translation([0, 0, 0]);

/** @type {(feed: Feed, matrices: Matrices) => Matrix} */
function matrixOfFeed({ feed, space, isInverse, isTransposed }, matrices) {
    const named = /** @type {const} */ (["projection", "view", "model"]).filter((name) =>
        feed.toLowerCase().includes(name),
    );
    let matrix =
        named.length > 0
            ? product(...named.map((name) => matrices[name]))
            : affine(transposed(inverse(linearPart(product(fromSceneTo(space, matrices), matrices.model)))));
    matrix = isInverse ? inverse(matrix) : matrix;
    return isTransposed ? transposed(matrix) : matrix;
}

/** @type {(feed: Feed, matrices: Matrices, shot: Shot, view: View) => Vector} */
function vectorOfFeed(feed, matrices, { camera, world, size, handling }, view) {
    const into = fromSceneTo(feed.space, matrices);
    const asDirection = (/** @type {Vector} */ vector, sign = 1) => [
        ...scaled(unit(transformed(linearPart(into), vector)), sign),
        0,
    ];
    const { forward } = axesOfCamera(camera);
    if (feed.light) {
        const light = turnedLight(feed.light, handling.lightTurns.get(feed.light.place), world);
        if (feed.feed === "position")
            return light.hasPosition ? transformed(into, [...light.position, 1]) : asDirection(light.direction, -1);
        if (feed.feed === "direction") return asDirection(light.direction, feed.isReversed ? -1 : 1);
        const toLight = light.hasPosition
            ? subtract(light.position, world.placements[0].center)
            : scaled(light.direction, -1);
        return asDirection(subtract(unit(toLight), forward));
    }
    if (feed.feed === "camera.position") return transformed(into, [...eyeOf(camera), 1]);
    if (feed.feed === "camera.direction") return asDirection(forward, feed.isReversed ? -1 : 1);
    if (feed.feed === "picture.size") return [...size, 1, 1];
    const numbers = {
        "camera.near": view.near * world.radius,
        "camera.far": view.far * world.radius,
        "picture.width": size[0],
        "picture.height": size[1],
    };
    return Array(4).fill(/** @type {Record<string, number>} */ (numbers)[feed.feed]);
}

/** @type {(feed: Feed, matrices: Matrices, shot: Shot, view: View) => number[]} */
function numbersOfFeed(feed, matrices, shot, view) {
    if (feed.columns > 1)
        return columnsOf(matrixOfFeed(feed, matrices))
            .slice(0, feed.columns)
            .flatMap((column) => column.slice(0, feed.rows));
    const vector = vectorOfFeed(feed, matrices, shot, view);
    return feed.rows === 1 ? [(vector[0] + vector[1] + vector[2]) / 3] : vector.slice(0, feed.rows);
}

/**
 * All parts, the blended ones last. With `probed`, it gives what those uniforms of shaders/programs/program.frag ask for.
 * @type {(device: import("./device.js").Device, shot: Shot, view: View, pass: ProgramPass, probed?: Uniforms) => void}
 */
export function drawUsersProgram(device, shot, view, pass, probed) {
    const { gl } = device;
    const rankOf = (/** @type {number} */ part) =>
        pass.draws[part].blends ? -distanceToMiddle(shot, view, { part, program: pass.program }) : -1e30;
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    for (const index of [...pass.draws.keys()].sort((a, b) => rankOf(a) - rankOf(b))) {
        const [part, draw] = [shot.cell.parts[index], pass.draws[index]];
        const matrices = matricesFor(shot, view, part, pass.isDirect3D);
        const fed = Object.entries(draw.feeds).map(([name, feed]) => [
            name,
            feed && numbersOfFeed(feed, matrices, shot, view),
        ]);
        const wrapper = {
            lbWorldFromMesh: matrices.model,
            lbViewFromMesh: product(matrices.view, matrices.model),
            lbClipFromClip: product(
                view.clipFromWorld,
                shot.world.fromScene,
                inverse(product(matrices.projection, matrices.view)),
            ),
            lbFrameHeight: shot.size[1],
            viewportSize: view.size,
            pointSize: pointSizeOf(shot, part),
        };
        device.use(pass.program, wrapper, pass.uniforms, probed, draw.uniforms, Object.fromEntries(fed));
        const mesh = pass.readsFaces ? shot.meshes[part.object].withFaces() : shot.meshes[part.object];
        const blends = draw.blends && !probed;
        gl.frontFace(shot.world.placements[part.object].isMirrored ? gl.CW : gl.CCW);
        device.setEnabled(gl.BLEND, blends);
        device.setEnabled(gl.CULL_FACE, blends || !part.showsBack);
        for (const culled of blends && part.showsBack ? [gl.FRONT, gl.BACK] : [gl.BACK]) {
            gl.cullFace(culled);
            mesh.draw(part.meshPart);
        }
    }
    gl.disable(gl.BLEND);
    gl.disable(gl.CULL_FACE);
}
