// Asks the shaders how one point gets its colour. It follows src/render/queries/probe.cpp.
import { locationOf } from "./meshes.js";
import { uniformsOfPart } from "./parts.js";
import { Target } from "./textures.js";
import { drawUsersProgram } from "./users_program.js";
import {
    add,
    affine,
    cross,
    determinant,
    dot,
    inverse,
    linearPart,
    movedPoint,
    product,
    scaled,
    scaling,
    subtract,
    transformed,
    unit,
    weightedSum,
} from "./vectors.js";
import { projected, rayThrough, tanHalfFov, viewOf } from "./view.js";

/** @typedef {{ part: Part, first: number, along: number, weights: Vector, isBack: boolean, position: Vector }} Hit */
/** @typedef {Record<"position" | "normal" | "tangent" | "color" | "uvs" | "restPosition" | "restNormal", Vector>} SitePoint */

const fixedColumns = 7; // As in shaders/probe.frag.
const tableColumns = fixedColumns + 16;

/** @type {(shot: Shot, object: number, pixel: Vector) => [Vector, Vector]} */
function rayInMesh(shot, object, pixel) {
    const { origin, direction } = rayThrough(shot.camera, shot.size, pixel);
    const meshFromScene = inverse(shot.world.placements[object].sceneFromMesh);
    return [movedPoint(meshFromScene, origin), transformed(linearPart(meshFromScene), direction)];
}

/**
 * All triangles that are seen at a pixel, the nearest first.
 * @type {(shot: Shot, pixel: Vector) => Hit[]}
 */
export function hitsAt(shot, pixel) {
    const { origin, direction } = rayThrough(shot.camera, shot.size, pixel);
    const hits = shot.cell.parts.flatMap((part) => {
        const [mesh, ray] = [shot.meshes[part.object], rayInMesh(shot, part.object, pixel)];
        const near = mesh.parts[part.meshPart].corners === 3 ? mesh.trianglesNear(part.meshPart, ...ray) : [];
        return near.map((first) => ({ part, first, ...mesh.meetPlane(first, ...ray) }));
    });
    return hits
        .filter((hit) => hit.along > 0 && Math.min(...hit.weights) >= -1e-9 && (hit.part.showsBack || !hit.isBack))
        .sort((a, b) => a.along - b.along)
        .map((hit) => ({ ...hit, position: add(origin, scaled(direction, hit.along)) }));
}

/** @type {(value: number) => number} */
export const linearFromSrgb = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);

/**
 * As shaders/mesh.vert gives it.
 * @type {(shot: Shot, hit: Hit, corner: number, side: number) => SitePoint}
 */
function cornerPoint(shot, { part, first }, corner, side) {
    const {
        worldFromMesh,
        uniforms: { worldFromNormal, normalShift },
    } = shot.world.placements[part.object];
    const at = (/** @type {number} */ location, /** @type {Vector} */ otherwise) =>
        shot.meshes[part.object].attributeAt(location, first + corner) ?? otherwise;
    const tangent = at(locationOf.tangent, [0, 0, 0, 0]);
    const color = part.probe?.hasColors ? at(locationOf.color, [1, 1, 1, 1]) : [1, 1, 1, 1];
    return {
        position: movedPoint(worldFromMesh, at(locationOf.position, [])),
        normal: scaled(unit(add(transformed(worldFromNormal, at(locationOf.normal, [0, 0, 0])), normalShift)), side),
        tangent: [...transformed(linearPart(worldFromMesh), tangent), tangent[3] * determinant(worldFromNormal)],
        color: color.map((value, i) => (i < 3 && part.probe?.decodesColors ? linearFromSrgb(value) : value)),
        uvs: [...at(locationOf.uv0, [0, 0]), ...at(locationOf.uv1, [0, 0])],
        restPosition: at(locationOf.rest, [0, 0, 0]),
        restNormal: scaled(at(locationOf.rest + 1, [0, 0, 0]), side),
    };
}

/** @type {(name: string, point: SitePoint) => Uniforms} */
const uniformsOfPoint = (name, point) =>
    Object.fromEntries(Object.entries(point).map(([member, value]) => [`${name}.${member}`, value]));

/** @type {(row: Vector[], factors: string[]) => ProbedLight} */
function probedLightIn(row, factors) {
    const rgb = (/** @type {number} */ column) => row[column].slice(0, 3);
    const fourth = (/** @type {number} */ column) => Array(3).fill(row[column][3]);
    return {
        diffuse: rgb(0),
        specular: rgb(1),
        vectors: { L: rgb(2), R: rgb(3), H: rgb(4) },
        values: {
            shadow: fourth(1),
            "N·L": fourth(2),
            "R·V": fourth(3),
            "N·H": fourth(4),
            Ed: rgb(5),
            Es: rgb(6),
            ...Object.fromEntries(factors.map((name, i) => [name, rgb(fixedColumns + i)])),
        },
    };
}

/** @type {(shot: Shot, table: Vector[][], factors: string[], name: string, weights: Vector, position: Vector) => Site} */
function siteIn(shot, table, factors, name, [diffuseWeight, specularWeight], position) {
    const rest = table[table.length - 1];
    const rgb = (/** @type {number} */ column) => rest[column].slice(0, 3);
    const fourth = (/** @type {number} */ column) => Array(3).fill(rest[column][3]);
    return {
        name,
        diffuseWeight,
        specularWeight,
        position,
        ambient: rgb(0),
        environmentDiffuse: rgb(1),
        environmentSpecular: rgb(2),
        normal: rgb(4),
        toCamera: rgb(5),
        values: {
            T: rgb(6),
            Ks: rgb(7),
            Ka: rgb(13),
            Kd: rgb(14),
            open: fourth(0),
            roughness: fourth(1),
            metallic: fourth(2),
            n: fourth(3),
            "N·V": fourth(4),
            underLayers: fourth(7),
            A: /** @type {Vector} */ (shot.cell.uniforms.ambientLight),
        },
        lights: shot.cell.lights.map((light) => (light.slot < 0 ? null : probedLightIn(table[light.slot], factors))),
    };
}

export class Prober {
    /** @param {import("./device.js").Device} device */
    constructor(device) {
        this.device = device;
        this.table = new Target(device.gl, [device.gl.RGBA32F], true);
    }

    /** Null where nothing is seen at the point. @param {import("./film.js").Film} film @param {ProbePoint} where @returns {Promise<Probe | null>} */
    async probe(film, { point, object }) {
        const { shot } = film;
        const placement = object === null ? undefined : shot.world.placements[object];
        const pixel = projected(shot.camera, shot.size, placement ? movedPoint(placement.sceneFromMesh, point) : point);
        const program = shot.cell.passes.find((pass) => pass.kind === "program");
        for (const hit of pixel[2] > 0 ? hitsAt(shot, pixel) : []) {
            if (program) return this.#probeProgram(shot, program, pixel, hit.position);
            await this.device.prepare(hit.part.probe);
            if (film.shot !== shot) return null; // A newer picture will ask again.
            const probe = this.#probeHit(film, pixel, hit);
            if (probe) return probe;
        }
        return null;
    }

    /** Each cell of it is 2×2 pixels. @param {number} columns @param {number} rows */
    #readTable(columns, rows) {
        const pixels = this.table.read();
        return Array.from({ length: rows }, (_, row) =>
            Array.from({ length: columns }, (_, column) => [
                ...pixels.subarray(8 * (2 * row * columns + column)).subarray(0, 4),
            ]),
        );
    }

    /** Null where a mask cuts the surface away. @param {import("./film.js").Film} film @param {Vector} pixel @param {Hit} hit @returns {Probe | null} */
    #probeHit(film, pixel, hit) {
        const { device } = this;
        const { shot } = film;
        const { part } = hit;
        if (!part.probe) return null;
        const { program, cutoff } = part.probe;
        const mesh = shot.meshes[part.object];
        const view = viewOf(shot, device.page.samples[0]);
        // As wide as a pixel of a picture of the usual size, so that the numbers are the same at any size.
        const width = (Math.min(0.001 / tanHalfFov(shot.camera), 0.01) * shot.size[1]) / 2;
        const weights = [0, 1, 2, 3].flatMap(
            (i) =>
                mesh.meetPlane(
                    hit.first,
                    ...rayInMesh(shot, part.object, [pixel[0] + width * (i % 2), pixel[1] - width * (i >> 1)]),
                ).weights,
        );
        const uniforms = Object.assign(
            film.prepareLighting(device.page.samples[0]),
            uniformsOfPart(shot, view, part),
            part.glass && film.glass.uniformsFor(shot, view, part),
            { weights, frontFacing: Number(!hit.isBack) },
            ...[0, 1, 2].map((i) => ({
                ...uniformsOfPoint(`corners[${i}]`, cornerPoint(shot, hit, i, 1)),
                [`lightUvs[${i}]`]: mesh.attributeAt(locationOf.lightUv, hit.first + i),
            })),
        );
        const rows = shot.cell.lights.filter((light) => light.slot >= 0).length + 1;
        const evaluate = (/** @type {SitePoint | null} */ site) => {
            this.table.bind([2 * tableColumns, 2 * rows]);
            for (let row = 0; row < rows; ++row) {
                device.gl.viewport(0, 2 * row, 2 * tableColumns, 2);
                device.drawScreen(program, uniforms, site && uniformsOfPoint("site", site), {
                    row: Math.min(row, 63),
                    atThePixel: Number(!site),
                });
            }
            return this.#readTable(tableColumns, rows);
        };
        const atPixel = evaluate(null);
        const rest = atPixel[rows - 1];
        if (rest[8][3] < cutoff) return null;
        const factors = device.typed?.programs.has(program)
            ? device.typed.variables.map((each) => each.name)
            : part.probe.factors;
        const how = shot.cell.probe.interpolation;
        const sites =
            how === "phong" || how === "mixed"
                ? [siteIn(shot, atPixel, factors, "Pixel", [Number(how === "phong"), 1], hit.position)]
                : [];
        for (const { name, weights: shares, point } of this.#sitesBeforeThePixel(shot, view, hit))
            sites.push(
                siteIn(
                    shot,
                    evaluate(point),
                    factors,
                    name,
                    shares,
                    movedPoint(inverse(shot.world.fromScene), point.position),
                ),
            );
        const transmitted = [0, 1, 2].map((i) => rest[9][i] * rest[10][i]);
        return {
            shot,
            position: hit.position,
            part: { ...part.probe, factors },
            sites,
            emissive: rest[3].slice(0, 3),
            transmitted,
            variables: [],
        };
    }

    /** The corners, or the centroid. @param {Shot} shot @param {View} view @param {Hit} hit */
    #sitesBeforeThePixel(shot, view, hit) {
        const how = shot.cell.probe.interpolation;
        const corners = how === "phong" ? [] : [0, 1, 2].map((i) => cornerPoint(shot, hit, i, hit.isBack ? -1 : 1));
        if (how !== "flat")
            return corners.map((point, i) => ({
                name: "ABC"[i],
                point,
                weights: [hit.weights[i], how === "gouraud" ? hit.weights[i] : 0],
            }));
        const members = /** @type {(keyof SitePoint)[]} */ (Object.keys(corners[0]));
        const point = /** @type {SitePoint} */ (
            Object.fromEntries(
                members.map((key) => [
                    key,
                    weightedSum(
                        corners.map((each) => each[key]),
                        [1 / 3, 1 / 3, 1 / 3],
                    ),
                ]),
            )
        );
        const area = cross(
            subtract(corners[1].position, corners[0].position),
            subtract(corners[2].position, corners[0].position),
        );
        point.normal = scaled(unit(area), Math.sign(dot(area, subtract(view.eye, point.position))));
        return [{ name: "Centroid", point, weights: [1, 1] }];
    }

    /** Draws the pixel's group of four once for each answer. @param {Shot} shot @param {ProgramPass} pass @param {Vector} pixel @param {Vector} position @returns {Probe} */
    #probeProgram(shot, pass, pixel, position) {
        const { device } = this;
        const { gl } = device;
        const variables = pass.isTyped ? (device.typed?.variables ?? []) : pass.variables;
        const view = viewOf(shot, device.page.samples[0]);
        const [x, y] = [pixel[0] + 0.5, shot.size[1] - pixel[1] + 0.5];
        const zoom = affine(scaling([shot.size[0] / 2, shot.size[1] / 2, 1]), [
            shot.size[0] / 2 - x,
            shot.size[1] / 2 - y,
            0,
        ]);
        const [COLOR, VALUE, COUNT] = [0, 1, 2]; // As in shaders/programs/program.frag.
        const questions = [
            { lbGives: COLOR },
            ...variables.flatMap((_, lbVariable) => [VALUE, COUNT].map((lbGives) => ({ lbGives, lbVariable }))),
        ];
        this.table.clear([2 * questions.length, 2]);
        gl.enable(gl.DEPTH_TEST);
        questions.forEach((question, i) => {
            gl.viewport(2 * i, 0, 2, 2);
            drawUsersProgram(
                device,
                shot,
                { ...view, size: [2, 2], clipFromWorld: product(zoom, view.clipFromWorld) },
                pass,
                { ...question, lbCorner: [x - 1 - 2 * i, y - 1] },
            );
        });
        gl.disable(gl.DEPTH_TEST);
        const [[color, ...answers]] = this.#readTable(questions.length, 1);
        const found = variables.flatMap((each, i) =>
            answers[2 * i + 1][0] > 0 ? [{ ...each, value: answers[2 * i].slice(0, each.rows) }] : [],
        );
        return {
            shot,
            position,
            part: null,
            sites: [],
            emissive: color.slice(0, 3),
            transmitted: [0, 0, 0],
            variables: found,
        };
    }
}
