// Where things are, and how a camera projects them. It follows src/stage/view.cpp.
import {
    add,
    affine,
    axesLookingAlong,
    clamp,
    columnsOf,
    degreesBetween,
    determinant,
    distance,
    dot,
    inverse,
    lengthOf,
    linearPart,
    lookingFrom,
    movedPoint,
    product,
    projection,
    radians,
    rotation,
    scaled,
    scaling,
    subtract,
    transformed,
    translation,
    transposed,
    unit,
    weightedSum,
    worldFromViewAxes,
} from "./vectors.js";

/** @type {(camera: Camera) => Axes} */
export const axesOfCamera = (camera) => axesLookingAlong(subtract(camera.target, camera.position), camera.up);
/** @type {(camera: Camera) => number} */
export const tanHalfFov = (camera) => Math.tan(radians(camera.fov) / 2);
/** @type {(camera: Camera) => number} */
export const distanceToTarget = (camera) => distance(camera.position, camera.target);
/** @type {(camera: Camera, depth: number) => number} */
export const halfHeightAt = (camera, depth) =>
    tanHalfFov(camera) * (camera.isOrthographic ? distanceToTarget(camera) : depth);
/** @type {(camera: Camera) => Vector} */
export const eyeOf = (camera) =>
    camera.isOrthographic
        ? add(camera.target, scaled(subtract(camera.position, camera.target), 1000))
        : camera.position;

/** @type {() => Handling} */
export const noHandling = () => ({
    yaw: 0,
    pitch: 0,
    zoom: 1,
    pan: [0, 0, 0],
    lightTurns: new Map(),
    bakedShare: null,
});

/**
 * How far a camera can rise and sink before it meets a pole.
 * @type {(camera: Camera, pitch: number) => number}
 */
export function pitchWithinPoles(camera, pitch) {
    const fromPole = degreesBetween(subtract(camera.position, camera.target), camera.up);
    return pitch === 0 ? 0 : fromPole - clamp(fromPole - pitch, 0.5, 179.5);
}

/** @type {(camera: Camera, handling: Handling) => Camera} */
export function handledCamera(camera, { yaw, pitch, zoom, pan }) {
    const tilt = rotation(axesOfCamera(camera).right, radians(-pitchWithinPoles(camera, pitch)));
    const offset = transformed(
        product(rotation(unit(camera.up), radians(yaw)), tilt),
        subtract(camera.position, camera.target),
    );
    const target = add(camera.target, scaled(pan, lengthOf(offset)));
    return { ...camera, target, position: add(target, scaled(offset, zoom)) };
}

/**
 * Through a point of a picture, counted in pixels from its top left.
 * @type {(camera: Camera, size: Size, point: Vector) => { origin: Vector, direction: Vector }}
 */
export function rayThrough(camera, [width, height], [x, y]) {
    const { right, up, forward } = axesOfCamera(camera);
    const aside = scaled(weightedSum([right, up], [2 * x - width, height - 2 * y]), tanHalfFov(camera) / height);
    return camera.isOrthographic
        ? { origin: add(eyeOf(camera), scaled(aside, distanceToTarget(camera))), direction: forward }
        : { origin: camera.position, direction: unit(add(forward, aside)) };
}

/**
 * Where a point lands in a picture, and its depth.
 * @type {(camera: Camera, size: Size, point: Vector) => Vector}
 */
export function projected(camera, [width, height], point) {
    const { right, up, forward } = axesOfCamera(camera);
    const offset = subtract(point, eyeOf(camera));
    const pixelsPerUnit = height / 2 / halfHeightAt(camera, dot(offset, forward));
    return [
        width / 2 + dot(offset, right) * pixelsPerUnit,
        height / 2 - dot(offset, up) * pixelsPerUnit,
        dot(offset, forward),
    ];
}

/** @type {(object: SceneObject) => { sceneFromMesh: Matrix, up: Vector, center: Vector, radius: number }} */
function placeObject(object) {
    const [x, y, z] = object.rotation.map(radians);
    const turn = product(rotation([0, 1, 0], y), rotation([0, 0, 1], z), rotation([1, 0, 0], x));
    const least = 1e-6 * (lengthOf(object.scale) || 1); // A scale of 0 would leave the normals undefined.
    const scale = object.scale.map((each) => (each < 0 ? -1 : 1) * Math.max(Math.abs(each), least));
    const sceneFromMesh = product(affine(product(turn, scaling(scale)), object.position), object.uprightFromMesh);
    return {
        sceneFromMesh,
        up: turn.slice(3, 6),
        center: sceneFromMesh.slice(12, 15),
        radius: Math.max(...scale.map(Math.abs)) * object.radius,
    };
}

/** @type {(spheres: { center: Vector, radius: number }[]) => { center: Vector, radius: number }} */
function sphereAround(spheres) {
    if (spheres.length === 1) return spheres[0];
    const center = [0, 1, 2].map(
        (i) =>
            (Math.min(...spheres.map((each) => each.center[i] - each.radius)) +
                Math.max(...spheres.map((each) => each.center[i] + each.radius))) /
            2,
    );
    return { center, radius: Math.max(...spheres.map((each) => distance(center, each.center) + each.radius)) };
}

/** @type {(objects: SceneObject[]) => World} */
export function worldOf(objects) {
    const placed = objects.map(placeObject);
    const visible = placed.flatMap(({ center, radius }, i) =>
        objects[i].isVisible ? [{ center, radius: radius * objects[i].reach }] : [],
    );
    const { center, radius } = sphereAround(visible.length > 0 ? visible : placed.slice(0, 1));
    const fromScene = affine(scaling([1 / radius, 1 / radius, 1 / radius]), scaled(center, -1 / radius));
    const placements = placed.map((each, i) => {
        const rule = objects[i].normalRule;
        const worldFromMesh = product(fromScene, each.sceneFromMesh);
        const meshFromWorld = inverse(worldFromMesh);
        const uniforms = {
            worldFromMesh,
            meshFromWorld,
            objectUp: each.up,
            meshFromWorldNormal: transposed(linearPart(worldFromMesh)),
            worldFromNormal:
                rule === "right"
                    ? transposed(linearPart(meshFromWorld))
                    : rule === "unchanged"
                      ? scaling([1, 1, 1])
                      : linearPart(each.sceneFromMesh),
            normalShift: rule === "asPoints" ? each.center : [0, 0, 0],
            unplacedFromWorld: product(fromScene, meshFromWorld),
        };
        return { ...each, worldFromMesh, uniforms, isMirrored: determinant(linearPart(worldFromMesh)) < 0 };
    });
    return { center, radius, fromScene, placements };
}

/**
 * A light where the reader has dragged it: turned about the model's centre.
 * @template {LightPlace} T @param {T} light @param {Matrix | undefined} turn @param {World} world @returns {T}
 */
export function turnedLight(light, turn, world) {
    if (!turn) return light;
    const center = world.placements[0].center;
    return {
        ...light,
        position: add(center, transformed(turn, subtract(light.position, center))),
        direction: transformed(turn, light.direction),
    };
}

/** @type {(cell: Cell, camera: Camera, world: World, handling: Handling) => Light[]} */
export function placeLights(cell, camera, world, handling) {
    const turn = worldFromViewAxes(axesOfCamera(camera));
    const own = cell.lights.map((each, place) => {
        const light = turnedLight(each, handling.lightTurns.get(place), world);
        if (!light.followsCamera) return light;
        return {
            ...light,
            position: add(camera.position, transformed(turn, light.position)),
            direction: transformed(turn, light.direction),
        };
    });
    return [...own, ...cell.sources];
}

/** @type {WeakMap<object, { key: string, lowest: number }>} */
const measuredFloors = new WeakMap();

/**
 * The height of the lowest point of the objects, in the world. A mesh is measured again only when it is tilted.
 * @type {(shot: Shot) => number}
 */
export function groundHeightOf({ cell, world, meshes }) {
    const allCount = !cell.objects.some((each) => each.isVisible);
    const heights = cell.objects.flatMap((object, i) => {
        if (!object.isVisible && !allCount) return [];
        const height = columnsOf(transposed(world.placements[i].worldFromMesh))[1];
        const [mesh, up] = [meshes[i].rest, unit(height.slice(0, 3))];
        const key = `${up.map((each) => each.toFixed(7))} ${object.floorParts}`;
        if (measuredFloors.get(mesh)?.key !== key)
            measuredFloors.set(mesh, {
                key,
                lowest: object.floorParts.reduce(
                    (least, part) => Math.min(least, mesh.lowestAlong(part, up)),
                    Infinity,
                ),
            });
        const lowest = measuredFloors.get(mesh)?.lowest ?? 0;
        return [height[3] + (Number.isFinite(lowest) ? lowest : 0) * lengthOf(height.slice(0, 3))];
    });
    return Math.min(...heights);
}

/**
 * With a `mirror`, it shows the world as that moves it.
 * @type {(shot: Shot, sample: Sample, mirror?: Matrix) => View}
 */
export function viewOf({ cell, camera, world, size }, sample, mirror) {
    const axes = axesOfCamera(camera);
    const moved = mirror ?? translation([0, 0, 0]);
    let eye = movedPoint(world.fromScene, eyeOf(camera));
    const room = cell.passes.some((pass) => pass.kind === "program") ? 8 : 1.01; // A program may move its vertices.
    const margin = room * (1 + Math.hypot(moved[4], moved[6]));
    const centerDepth = dot(subtract(moved.slice(12, 15), eye), axes.forward);
    const targetDepth = distanceToTarget(camera) / world.radius;
    const far = Math.max(centerDepth + margin, margin);
    const near = Math.max(centerDepth - margin, Math.min(far / 5000, Math.max(0.05 * targetDepth, 1e-7)));

    const onLens = scaled(sample.onLens, camera.lensRadius / world.radius);
    const focusDepth = camera.focus > 0 ? camera.focus / world.radius : Math.max(targetDepth, 1e-9);
    eye = add(eye, weightedSum([axes.right, axes.up], onLens));
    const half = scaled(size, tanHalfFov(camera) / size[1]);
    const middle = subtract(scaled(sample.inPixel, (2 * tanHalfFov(camera)) / size[1]), scaled(onLens, 1 / focusDepth));
    const aside = [
        ...scaled(axes.right, half[0]),
        ...scaled(axes.up, half[1]),
        ...weightedSum([axes.right, axes.up], middle),
    ];
    const constant = (/** @type {Vector} */ vector) => [0, 0, 0, 0, 0, 0, ...vector];
    const skyFromScreen = add(aside, constant(axes.forward));
    const isFlat = camera.isOrthographic;
    const start = constant(add(eye, scaled(axes.forward, isFlat ? Math.max(centerDepth - 20, 0) : 0)));
    const edges = [middle[0] - half[0], middle[0] + half[0], middle[1] - half[1], middle[1] + half[1]];
    return {
        size,
        near,
        far,
        isMirrored: Boolean(mirror),
        eye: movedPoint(inverse(moved), eye),
        clipFromWorld: product(
            projection(scaled(edges, isFlat ? targetDepth : near), near, far, isFlat),
            lookingFrom(eye, axes),
            moved,
        ),
        focalLength: (isFlat ? 500 : 0.5) / tanHalfFov(camera),
        rays: {
            skyFromScreen,
            rayFromScreen: isFlat ? constant(axes.forward) : skyFromScreen,
            originFromScreen: isFlat ? add(scaled(aside, targetDepth), start) : start,
        },
    };
}
