// The samples of one shot: runs the passes that its cell lists. It follows src/render/film.cpp.
import { GlassDrawer } from "./glass.js";
import { drawOcclusion } from "./occlusion.js";
import { drawPart } from "./parts.js";
import { axesOfLight } from "./shadows.js";
import { Target } from "./textures.js";
import { drawUsersProgram } from "./users_program.js";
import { affine, clamp, distance, dot, movedPoint, product, scaled, subtract, translation } from "./vectors.js";
import { groundHeightOf, viewOf } from "./view.js";

/**
 * What shaders/background.glsl reads of a plate's place, as src/render/shading/background_shading.cpp has it.
 * @type {(plateSize: Size | null, size: Size) => Uniforms}
 */
function plateUniforms(plateSize, [width, height]) {
    if (!plateSize) return {};
    const texelsPerPixel = Math.min(plateSize[0] / width, plateSize[1] / height);
    const halvings = Math.max(Math.ceil(Math.log2(Math.max(...plateSize) / 2048)), 0);
    return {
        plateFromFrame: [width, -height].map((side, i) => (0.5 * texelsPerPixel * side) / plateSize[i]),
        plateFilter: [
            ...plateSize.map((side) => (clamp(texelsPerPixel - 1, 0, 1) * texelsPerPixel) / 4 / side),
            Math.max(Math.log2(texelsPerPixel) - halvings - 1, 0),
        ],
    };
}

/**
 * The light map as if it had been baked again.
 * @type {(shot: Shot, lit: Uniforms, which: "surfaces" | "ground") => Uniforms}
 */
function rebakedUniforms({ cell: { rebaking }, handling: { bakedShare: share } }, lit, which) {
    if (!rebaking || !share || !lit.lightMap) return {};
    return { lightMap: { lit: String(lit.lightMap), dark: String(rebaking[which].lightMap), share } };
}

export class Film {
    samples = 0;
    /** @type {Uniforms} */
    #occlusionUniforms = {};

    /** @param {import("./device.js").Device} device @param {Shot} shot */
    constructor(device, shot) {
        const { gl, colorFormat } = device;
        this.device = device;
        this.shot = shot;
        // None of these takes memory until it is drawn into.
        this.canvas = new Target(gl, [colorFormat], true);
        this.mirrored = new Target(gl, [colorFormat], true);
        this.mean = new Target(gl, [colorFormat]);
        this.programMean = new Target(gl, [colorFormat]);
        this.invalid = new Target(gl, [gl.RGBA8]);
        this.occlusion = new Target(gl, [gl.RGBA32F], true);
        this.glass = new GlassDrawer(device);
    }

    /** @param {Shot} shot */
    start(shot) {
        this.shot = shot;
        this.samples = 0;
    }

    get isSettled() {
        return this.samples >= this.shot.cell.samples;
    }

    /** Draws the shadows and uploads the lights. It gives what all lit shaders read. @param {Sample} sample @returns {Uniforms} */
    prepareLighting(sample) {
        const { shot } = this;
        const { cell, world } = shot;
        const model = world.placements[0];
        return {
            ...cell.uniforms,
            ...rebakedUniforms(shot, cell.uniforms, "surfaces"),
            ...sample.uniforms,
            ...this.#occlusionUniforms,
            ...cell.display.uniforms,
            ...plateUniforms(cell.display.plateSize, shot.size),
            ...this.device.shadows.update(shot, sample),
            modelSphere: [...movedPoint(world.fromScene, model.center), model.radius / world.radius],
            assumedEye: cell.camera.isAssumedAtOrigin
                ? movedPoint(world.fromScene, [0, 0, 0])
                : viewOf(shot, sample).eye,
            sceneUnits: world.radius,
        };
    }

    addSample() {
        const { device, shot } = this;
        const { gl } = device;
        const sample = device.page.samples[this.samples];
        const view = viewOf(shot, sample);
        if (this.samples === 0) this.#occlusionUniforms = drawOcclusion(device, shot, view, this.occlusion);
        const shared = this.prepareLighting(sample);
        this.canvas.clear(shot.size);
        for (const pass of shot.cell.passes) {
            gl.enable(gl.DEPTH_TEST);
            gl.depthFunc(gl.LEQUAL);
            if (pass.kind === "program") this.#startProgram();
            this.#drawPass(pass, view, shared, sample, this.canvas);
        }
        gl.disable(gl.DEPTH_TEST);
        if (this.samples === 0 && shot.cell.display.marksInvalid) {
            this.invalid.clear(shot.size);
            device.drawScreen(shot.programs.oddPixels, { drawn: this.canvas.colors[0] });
        }
        if (shot.cell.passes.some((pass) => pass.kind === "program"))
            this.#takeIn(this.programMean, shot.programs.programSum);
        else this.#takeIn(this.mean, shot.programs.accumulate);
        ++this.samples;
    }

    /** A program's samples go to the screen unchanged, so they are kept apart from the backdrop's. The depth stays. */
    #startProgram() {
        this.#takeIn(this.mean, this.shot.programs.accumulate);
        this.canvas.bind();
        this.device.gl.clearBufferfv(this.device.gl.COLOR, 0, [0, 0, 0, 0]);
    }

    /** A running mean, which keeps its precision in 16 bits too. @param {Target} mean @param {AssetId} program */
    #takeIn(mean, program) {
        const { gl } = this.device;
        mean.bind(this.shot.size);
        this.device.setEnabled(gl.BLEND, this.samples > 0);
        gl.blendColor(0, 0, 0, 1 / (this.samples + 1));
        gl.blendFunc(gl.CONSTANT_ALPHA, gl.ONE_MINUS_CONSTANT_ALPHA);
        this.device.drawScreen(program, { newSample: this.canvas.colors[0] });
        gl.disable(gl.BLEND);
    }

    /** @param {Pass} pass @param {View} view @param {Uniforms} shared @param {Sample} sample @param {Target} canvas */
    #drawPass(pass, view, shared, sample, canvas) {
        const { device, shot } = this;
        const { gl } = device;
        // WebGL cannot bring lines forward, so the faces under a wireframe step back.
        const hasEdges = shot.cell.passes.some((each) => each.kind === "lines" && each.draws[0].shape === "edges");
        device.setEnabled(gl.POLYGON_OFFSET_FILL, hasEdges && (pass.kind === "parts" || pass.kind === "program"));
        gl.polygonOffset(1, 16);
        switch (pass.kind) {
            case "parts":
            case "lines":
                for (const draw of pass.draws) drawPart(device, shot, view, draw, shared);
                break;
            case "backdrop":
                this.#drawBackdrop(pass, view, shared, sample);
                break;
            case "panels":
                this.#drawPanels(pass.program, view);
                break;
            case "glass":
                this.glass.draw(shot, view, pass, shared, canvas);
                break;
            case "program":
                drawUsersProgram(device, shot, view, pass);
                break;
            case "atlas":
                device.drawScreen(pass.program, pass.uniforms, {
                    atlasFromScreen: [...scaled(shot.size, 0.5 / Math.min(...shot.size)), 0.5, 0.5],
                });
        }
        gl.disable(gl.POLYGON_OFFSET_FILL);
    }

    /** @param {Extract<Pass, { kind: "backdrop" }>} pass @param {View} view @param {Uniforms} shared @param {Sample} sample */
    #drawBackdrop(pass, view, shared, sample) {
        const { device, shot } = this;
        const groundHeight = groundHeightOf(shot);
        if (pass.mirrorRoughness !== null) {
            // A rough floor is another tilted mirror in each sample.
            const [x, z] = scaled(sample.groundLean, pass.mirrorRoughness ** 2);
            const mirror = product(
                affine([1, 0, 0, x, -1, z, 0, 0, 1], [0, groundHeight, 0]),
                translation([0, -groundHeight, 0]),
            );
            this.mirrored.clear(shot.size);
            for (const each of shot.cell.passes)
                if (each.kind === "parts" || each.kind === "glass")
                    this.#drawPass(each, viewOf(shot, sample, mirror), shared, sample, this.mirrored);
            this.canvas.bind();
        }
        device.drawScreen(
            pass.program,
            shared,
            pass.uniforms,
            rebakedUniforms(shot, pass.uniforms, "ground"),
            view.rays,
            {
                groundHeight,
                cameraPosition: view.eye,
                mirrored: this.mirrored.colors[0],
                frameFromScreen: [1, 1, 0, 0],
            },
        );
    }

    /** The lights that the camera sees, the farthest first. Their backs are black. @param {AssetId} program @param {View} view */
    #drawPanels(program, view) {
        const { world, lights } = this.shot;
        const toEye = (/** @type {Light} */ light) => subtract(view.eye, movedPoint(world.fromScene, light.position));
        const away = (/** @type {Light} */ light) => distance(toEye(light), [0, 0, 0]);
        for (const light of lights
            .filter((each) => each.radiance && each.slot >= 0)
            .sort((a, b) => away(b) - away(a))) {
            const { right, up, forward } = axesOfLight(light);
            const sceneFromPanel = affine(
                [...scaled(right, light.size[0] / 2), ...scaled(up, light.size[1] / 2), ...forward],
                light.position,
            );
            this.device.use(program, {
                clipFromPanel: product(view.clipFromWorld, world.fromScene, sceneFromPanel),
                radiance: dot(toEye(light), forward) > 0 ? light.radiance : null,
                isRound: Number(light.shape === "disc"),
            });
            this.device.drawBare(this.device.gl.TRIANGLE_STRIP, 4);
        }
    }

    /** Draws the mean of the samples into the bound framebuffer, with its lower left corner there. @param {Vector} corner @param {Uniforms} [more] */
    develop(corner, more) {
        const { cell, size } = this.shot;
        this.device.gl.viewport(corner[0], corner[1], ...size);
        this.device.drawScreen(
            cell.display.program,
            cell.display.uniforms,
            plateUniforms(cell.display.plateSize, size),
            more,
            {
                film: this.mean.colors[0],
                sampleWeight: 1,
                programFilm: this.programMean.colors[0],
                programWeight: 1,
                invalid: this.invalid.colors[0],
                corner,
                frameFromPixel: [2 / size[0], 2 / size[1], -corner[0] - size[0] / 2, -corner[1] - size[1] / 2],
            },
        );
    }
}
