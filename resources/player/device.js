// The WebGL context, and all that is kept in it.
import { Mesh } from "./meshes.js";
import { loadOcclusion } from "./occlusion.js";
import { Program } from "./programs.js";
import { ShadowMaps } from "./shadows.js";
import { plainTexture, unpackImages, uploadTexture } from "./textures.js";
import { typedCodeMarker } from "./typed_code.js";

/** The picture cannot be live. The message completes the sentence "This page shows still pictures, because …". */
export class NoWebGlError extends Error {}

/** @type {(tree: unknown, page: Page, found: Set<AssetId>) => Set<AssetId>} */
function assetsNamedIn(tree, page, found = new Set()) {
    if (typeof tree === "string" && Object.hasOwn(page.assets, tree)) found.add(tree);
    if (tree && typeof tree === "object")
        for (const [key, value] of Object.entries(tree))
            if (key !== "probe" && key !== "pose" && key !== "label" && key !== "name")
                assetsNamedIn(value, page, found);
    return found;
}

export class Device {
    /** @type {Map<AssetId, Promise<unknown>>} */
    #loading = new Map();
    /** @type {Map<string, any>} */
    #loaded = new Map();
    /** @type {Map<string, { texture: WebGLTexture }>} */
    #made = new Map();
    /** @type {Map<AssetId, Float32Array>} */
    #lightMaps = new Map();
    /** @type {Program["lightMembers"]} */
    lightMembers = new Map();
    /** What the reader has typed, for the programs that have a place for it. @type {import("./typed_code.js").TypedCode | null} */
    typed = null;

    /** @param {HTMLCanvasElement} canvas @param {Page} page */
    constructor(canvas, page) {
        const gl = canvas.getContext("webgl2", { alpha: false, antialias: false, depth: false });
        if (!gl) throw new NoWebGlError("this browser has no WebGL 2, or has it switched off");
        if (!gl.getExtension("EXT_color_buffer_float"))
            throw new NoWebGlError("this device cannot draw in floating point (EXT_color_buffer_float)");
        this.gl = gl;
        this.page = page;
        /** Of the pictures that are blended into. */
        this.colorFormat = gl.getExtension("EXT_float_blend") ? gl.RGBA32F : gl.RGBA16F;
        const name =
            gl.getParameter(gl.RENDERER) === "WebKit WebGL"
                ? gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL
                : undefined;
        this.isSoftware = /swiftshader|llvmpipe|software|basic render/i.test(gl.getParameter(name ?? gl.RENDERER));
        this.noVertices = gl.createVertexArray();
        this.lightBuffer = gl.createBuffer();
        gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, this.lightBuffer);
        gl.bufferData(gl.UNIFORM_BUFFER, 16384, gl.DYNAMIC_DRAW);
        gl.disable(gl.DITHER);
        this.shadows = new ShadowMaps(this);
    }

    /**
     * Unpacks and compiles all that a part of a frame names, apart from its probes. It gives true if any of that was new.
     * @param {unknown} tree
     */
    async prepare(tree) {
        const ids = [...assetsNamedIn(tree, this.page, new Set())];
        const isNew = ids.some((id) => !this.#isLoaded(id));
        await Promise.all(ids.map((id) => this.#load(id)));
        return isNew;
    }

    /** @param {AssetId} id */
    #sourcesOf(id) {
        return /** @type {number[]} */ (this.page.assets[id]).map((place) => this.page.shaders[place]);
    }

    /** @param {AssetId} id */
    #takesTypedCode(id) {
        return id.startsWith("program") && this.#sourcesOf(id).some((source) => source.includes(typedCodeMarker));
    }

    /** @param {AssetId} id */
    #isLoaded(id) {
        return this.#takesTypedCode(id) ? Boolean(this.typed?.programs.has(id)) : this.#loaded.has(id);
    }

    /** @param {AssetId} id */
    async #load(id) {
        if (this.#isLoaded(id)) return;
        if (this.#takesTypedCode(id) && this.typed)
            return this.#noteLights(await this.typed.compile(this.gl, id, this.#sourcesOf(id)));
        if (!this.#loading.has(id))
            this.#loading.set(
                id,
                this.#make(id).then((made) => this.#loaded.set(id, made)),
            );
        await this.#loading.get(id);
    }

    /** @param {Program} program */
    #noteLights(program) {
        if (program.lightMembers.size > 0) this.lightMembers = program.lightMembers;
        return program;
    }

    /** @param {AssetId} id */
    async #make(id) {
        const asset = /** @type {any} */ (this.page.assets[id]);
        if (id.startsWith("program")) return this.#noteLights(await new Program(this.gl, this.#sourcesOf(id)).linked());
        if (id.startsWith("mesh")) return Mesh.load(this.gl, asset);
        if (!id.startsWith("texture")) return loadOcclusion(this.gl, asset);
        const images = await unpackImages(asset);
        if (asset.target === this.gl.TEXTURE_2D_ARRAY && asset.format === "RGBA32F")
            this.#lightMaps.set(id, /** @type {Float32Array} */ (images[0]));
        return uploadTexture(this.gl, asset, images, this.isSoftware);
    }

    /** One that has been prepared. @param {AssetId} id */
    asset(id) {
        return this.typed?.programs.get(id) ?? this.#loaded.get(id);
    }

    /** @param {{ lit: AssetId, dark: AssetId, share: Vector }} made */
    #rebaked({ lit, dark, share }) {
        const [all, without] = [lit, dark].map((id) => /** @type {Float32Array} */ (this.#lightMaps.get(id)));
        const asset = /** @type {TextureAsset} */ (this.page.assets[lit]);
        const lightEnd = 2 * 4 * asset.images[0].size[0] ** 2; // The layers after the first two hold no light.
        const texels = all.map((value, i) =>
            i < lightEnd && i % 4 < 3 ? without[i] + share[i % 4] * (value - without[i]) : value,
        );
        return uploadTexture(this.gl, asset, [texels], this.isSoftware);
    }

    /** @type {(value: UniformValue, target: number, isShadow: boolean) => WebGLTexture} */
    #textureFor = (value, target, isShadow) => {
        if (value instanceof WebGLTexture) return value;
        if (typeof value === "string") return this.asset(value);
        const made = /** @type {MadeTexture} */ (value ?? { texel: [0, 0, 0, 1] });
        const key = JSON.stringify([made, target, isShadow]);
        const entry = this.#made.get(key) ?? {
            texture: "texel" in made ? plainTexture(this.gl, target, made.texel, isShadow) : this.#rebaked(made),
        };
        this.#made.delete(key); // So that it counts as the newest.
        this.#made.set(key, entry);
        for (const [oldKey, { texture }] of this.#made) {
            if (this.#made.size <= 40) break;
            this.gl.deleteTexture(texture);
            this.#made.delete(oldKey);
        }
        return entry.texture;
    };

    /** Of uniforms with the same name, the last counts. @param {AssetId} id @param {(Uniforms | null | undefined)[]} layers */
    use(id, ...layers) {
        this.asset(id).use(Object.assign({}, ...layers), this.#textureFor);
    }

    /** For a vertex shader that needs no attributes. @param {number} mode @param {number} count */
    drawBare(mode, count) {
        this.gl.bindVertexArray(this.noVertices);
        this.gl.drawArrays(mode, 0, count);
    }

    /** Runs a program on every pixel of the viewport. @param {AssetId} id @param {(Uniforms | null | undefined)[]} layers */
    drawScreen(id, ...layers) {
        this.use(id, ...layers);
        this.drawBare(this.gl.TRIANGLES, 3);
    }

    /** @param {number} capability @param {boolean} isOn */
    setEnabled(capability, isOn) {
        if (isOn) this.gl.enable(capability);
        else this.gl.disable(capability);
    }

    /** Resolves when all that was asked for has been drawn, or the context is lost. */
    async finished() {
        const gl = this.gl;
        const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
        gl.flush();
        while (fence && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED)
            await new Promise((resume) => setTimeout(resume, 2));
        gl.deleteSync(fence);
    }
}
