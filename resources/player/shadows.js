// The shadow maps, and the block of lights that tells the shaders where to look. It follows src/render/passes/shadow_maps.cpp.
import { drawPart } from "./parts.js";
import { newTexture } from "./textures.js";
import {
    add,
    affine,
    axesLookingAlong,
    distance,
    dot,
    lengthOf,
    lookingFrom,
    movedPoint,
    product,
    projection,
    radians,
    scaled,
    scaling,
    subtract,
    translation,
    unit,
    weightedSum,
} from "./vectors.js";
import { eyeOf } from "./view.js";

/** @typedef {{ shadowKind: number, shadowLayer: number, shadowFromWorld: Matrix, shadowOrigin: Vector, shadowTexel: Vector }} Lookup */

const [NO_SHADOW, ONE_MAP, SIX_MAPS] = [0, 1, 2];
const casterRadius = 1.02;

/** @type {(light: Light) => Axes} */
export function axesOfLight(light) {
    const { right, up, forward } = axesLookingAlong(light.direction);
    const [cosine, sine] = [Math.cos(radians(light.roll)), Math.sin(radians(light.roll))];
    return { right: weightedSum([right, up], [cosine, sine]), up: weightedSum([right, up], [-sine, cosine]), forward };
}

/** @type {(light: Light, world: World) => number} */
function shadowKindOf(light, world) {
    if (!light.castsShadow || light.slot < 0) return NO_SHADOW;
    const { right, up, forward } = axesOfLight(light);
    const beyond = [right, up, forward].map((axis, i) =>
        Math.max(Math.abs(dot(subtract(world.center, light.position), axis)) - (light.size[i] ?? 0) / 2, 0),
    );
    const gap = light.shape === "none" ? distance(light.position, world.center) - light.radius : lengthOf(beyond);
    return light.hasPosition && gap < 1.25 * world.radius ? SIX_MAPS : ONE_MAP;
}

/**
 * For each sample a light shines from another point of its disc or panel.
 * @type {(light: Light, kind: number, world: World, sample: Sample, side: number) => Omit<Lookup, "shadowKind" | "shadowLayer">}
 */
function lookupFor(light, kind, world, sample, side) {
    const center = movedPoint(world.fromScene, light.position);
    const disc = axesLookingAlong(light.hasPosition ? scaled(center, -1) : light.direction);
    const scatter = weightedSum([disc.right, disc.up], sample.onLight);
    if (!light.hasPosition) {
        const look = axesLookingAlong(add(disc.forward, scaled(scatter, Math.tan(light.values.angularRadius))));
        const shadowFromWorld = product(
            affine(scaling(scaled([1, 1, -1], 1 / casterRadius))),
            lookingFrom([0, 0, 0], look),
        );
        return {
            shadowFromWorld,
            shadowOrigin: scaled(look.forward, -100),
            shadowTexel: [(2 * casterRadius) / side, 0],
        };
    }
    const { right, up } = axesOfLight(light);
    const spot = (light.shape === "disc" ? sample.onDisc : sample.onRectangle).map((share, i) => share * light.size[i]);
    const shadowOrigin = add(
        center,
        scaled(
            light.shape === "none" ? scaled(scatter, light.radius) : weightedSum([right, up], spot),
            1 / world.radius,
        ),
    );
    const away = lengthOf(shadowOrigin);
    const slope = Math.tan(kind === SIX_MAPS ? radians(45.5) : Math.asin(casterRadius / away));
    const near = kind === SIX_MAPS ? 0.005 : away - casterRadius;
    const lens = projection(scaled([-1, 1, -1, 1], slope * near), near, away + casterRadius);
    const shadowFromWorld =
        kind === SIX_MAPS ? lens : product(lens, lookingFrom(shadowOrigin, axesLookingAlong(scaled(shadowOrigin, -1))));
    return { shadowFromWorld, shadowOrigin, shadowTexel: [0, (2 * slope) / side] };
}

/**
 * As inCubeFace() in shaders/shadows.glsl.
 * @type {(face: number) => Matrix}
 */
function cubeFace(face) {
    const turn = Array(9).fill(0);
    const axis = face >> 1;
    turn[3 * ((axis + 1) % 3)] = turn[3 * ((axis + 2) % 3) + 1] = 1;
    turn[3 * axis + 2] = face % 2 === 0 ? 1 : -1;
    return affine(turn);
}

export class ShadowMaps {
    side = 1;
    /** @type {WebGLTexture | null} */
    #maps = null;
    /** @type {WebGLTexture | null} */
    #glassMaps = null;
    /** What each layer holds. @type {{ cell?: Cell, key?: string }[]} */
    #drawn = [];

    /** @param {import("./device.js").Device} device */
    constructor(device) {
        this.device = device;
        this.framebuffer = device.gl.createFramebuffer();
        this.glassFramebuffer = device.gl.createFramebuffer();
    }

    /**
     * Draws the maps that are out of date and uploads the lights. It gives the uniforms that go with them.
     * @param {Shot} shot @param {Sample} sample @returns {Uniforms}
     */
    update(shot, sample) {
        const kinds = shot.lights.map((light) => shadowKindOf(light, shot.world));
        const layersOf = (/** @type {number} */ kind) => [0, 1, 6][kind];
        const layers = kinds.reduce((sum, kind) => sum + layersOf(kind), 0);
        if (layers > 0) this.#allocate(layers, Boolean(shot.cell.shadows?.hasGlass));
        let layer = 0;
        const lookups = shot.lights.map((light, i) => {
            if (kinds[i] === NO_SHADOW) return {};
            const lookup = {
                ...lookupFor(light, kinds[i], shot.world, sample, this.side),
                shadowKind: kinds[i],
                shadowLayer: layer,
            };
            for (let face = 0; face < layersOf(kinds[i]); ++face) {
                const toFace =
                    kinds[i] === SIX_MAPS ? [cubeFace(face), translation(scaled(lookup.shadowOrigin, -1))] : [];
                this.#draw(
                    shot,
                    sample,
                    layer++,
                    product(lookup.shadowFromWorld, ...toFace),
                    lookup,
                    kinds[i] === SIX_MAPS && face % 2 === 1,
                );
            }
            return lookup;
        });
        this.#upload(shot, lookups);
        return {
            shadowMaps: this.#maps,
            glassShadows: this.#glassMaps,
            shadowJitter: scaled(sample.shadowJitter, 1 / this.side),
        };
    }

    /** @param {Shot} shot @param {Partial<Lookup>[]} lookups */
    #upload({ lights, world }, lookups) {
        const { gl, lightMembers, lightBuffer } = this.device;
        const floats = new Float32Array(4096);
        const integers = new Int32Array(floats.buffer);
        lights.forEach((light, i) => {
            const members = {
                ...light.values,
                ...lookups[i],
                position: movedPoint(world.fromScene, light.position),
                direction: unit(light.direction),
                across: axesOfLight(light).right,
                attenuation: light.attenuation.map((term, power) => term * world.radius ** power),
                halfSize: light.size.map((side) => Math.max(side / 2 / world.radius, 1e-6)),
            };
            for (const [name, value] of Object.entries(members)) {
                const member = lightMembers.get(`lights[${light.slot}].${name}`);
                if (member) (member.isInteger ? integers : floats).set([value].flat(), member.offset);
            }
        });
        gl.bindBuffer(gl.UNIFORM_BUFFER, lightBuffer);
        gl.bufferSubData(gl.UNIFORM_BUFFER, 0, floats);
    }

    /** @param {number} layers @param {boolean} withGlass */
    #allocate(layers, withGlass) {
        if (layers === this.#drawn.length && withGlass === Boolean(this.#glassMaps)) return;
        const gl = this.device.gl;
        gl.deleteTexture(this.#maps);
        gl.deleteTexture(this.#glassMaps);
        this.side = layers <= 4 ? 2048 : layers <= 24 ? 1024 : 512;
        this.#drawn = Array(layers).fill({});
        this.#maps = newTexture(gl, gl.TEXTURE_2D_ARRAY, gl.LINEAR);
        gl.texParameteri(gl.TEXTURE_2D_ARRAY, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
        gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.DEPTH_COMPONENT32F, this.side, this.side, layers);
        this.#glassMaps = withGlass ? newTexture(gl, gl.TEXTURE_2D_ARRAY, gl.LINEAR) : null;
        if (withGlass) gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.RGBA16F, this.side / 2, this.side / 2, layers);
    }

    /** @param {Shot} shot @param {Sample} sample @param {number} layer @param {Matrix} clipFromWorld @param {Lookup} lookup @param {boolean} isMirrored */
    #draw(shot, sample, layer, clipFromWorld, lookup, isMirrored) {
        const { device } = this;
        const { gl } = device;
        const casters = shot.cell.shadows;
        if (!casters) return;
        const eye = movedPoint(shot.world.fromScene, eyeOf(shot.camera));
        const opaqueFrom = casters.hasBlended ? sample.opaqueFrom : 0.5;
        const key = JSON.stringify([clipFromWorld, opaqueFrom, casters.walls.length > 0 && eye]);
        if (this.#drawn[layer].cell === shot.cell && this.#drawn[layer].key === key) return;
        this.#drawn[layer] = { cell: shot.cell, key };

        const viewOfSide = (/** @type {number} */ side) => {
            gl.viewport(0, 0, side, side);
            return /** @type {View} */ ({ eye, clipFromWorld, size: [side, side], isMirrored });
        };
        const shared = {
            opaqueFrom,
            eye,
            lightOrigin: lookup.shadowOrigin,
            shadowTexel: lookup.shadowTexel,
            opaqueLayer: layer,
        };
        gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
        gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, this.#maps, 0, layer);
        gl.clearBufferfv(gl.DEPTH, 0, [1]);
        gl.enable(gl.DEPTH_TEST);
        gl.depthFunc(gl.LESS);
        gl.enable(gl.POLYGON_OFFSET_FILL);
        gl.polygonOffset(2, 4); // A filtered look-up reaches a texel to each side.
        for (const draw of casters.opaque) drawPart(device, shot, viewOfSide(this.side), draw, shared);
        gl.disable(gl.POLYGON_OFFSET_FILL);
        for (const draw of casters.walls) drawPart(device, shot, viewOfSide(this.side), draw, shared);
        gl.disable(gl.DEPTH_TEST);
        if (!this.#glassMaps) return;

        gl.bindFramebuffer(gl.FRAMEBUFFER, this.glassFramebuffer);
        gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, this.#glassMaps, 0, layer);
        gl.clearBufferfv(gl.COLOR, 0, [1, 1, 1, 1]);
        gl.enable(gl.BLEND);
        gl.blendFunc(gl.ZERO, gl.SRC_COLOR);
        gl.blendEquationSeparate(gl.FUNC_ADD, gl.MIN);
        for (const draw of casters.glass) {
            const sides = shot.cell.parts[draw.part].glass?.isSolid ? "front" : "both";
            drawPart(
                device,
                shot,
                viewOfSide(this.side / 2),
                { ...draw, sides },
                { ...shared, shadowMaps: this.#maps },
            );
        }
        gl.blendEquation(gl.FUNC_ADD);
        gl.disable(gl.BLEND);
    }
}
