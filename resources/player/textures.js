// Textures and what is drawn into.
import { fileInPage, unpackFloats, unpackIntegers } from "./unpacking.js";

/**
 * A new one, bound, and clamped at its edges.
 * @type {(gl: WebGL2RenderingContext, target: number, filter: number) => WebGLTexture}
 */
export function newTexture(gl, target, filter) {
    const texture = gl.createTexture();
    gl.bindTexture(target, texture);
    for (const name of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) gl.texParameteri(target, name, filter);
    for (const name of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(target, name, gl.CLAMP_TO_EDGE);
    return texture;
}

/** @type {(gl: WebGL2RenderingContext, channels: number) => number} */
const layoutOfChannels = (gl, channels) => [gl.RED, gl.RG, gl.RGB, gl.RGBA][channels - 1];

/**
 * A list, row after row, for a shader that fetches texels.
 * @type {(gl: WebGL2RenderingContext, numbers: ArrayLike<number>, channels: number, rowLength?: number) => WebGLTexture}
 */
export function listTexture(gl, numbers, channels, rowLength = 0) {
    const count = Math.ceil(numbers.length / channels);
    const width = rowLength || Math.max(Math.ceil(Math.sqrt(count)), 1);
    const height = Math.max(Math.ceil(count / width), 1);
    const padded = new Float32Array(width * height * channels);
    padded.set(numbers);
    const texture = newTexture(gl, gl.TEXTURE_2D, gl.NEAREST);
    const format = [gl.R32F, gl.RG32F, gl.RGB32F, gl.RGBA32F][channels - 1];
    gl.texImage2D(gl.TEXTURE_2D, 0, format, width, height, 0, layoutOfChannels(gl, channels), gl.FLOAT, padded);
    return texture;
}

/**
 * Of one texel. As a shadow map, it leaves everything lit.
 * @type {(gl: WebGL2RenderingContext, target: number, texel: Vector, isShadow: boolean) => WebGLTexture}
 */
export function plainTexture(gl, target, texel, isShadow) {
    const texture = newTexture(gl, target, gl.NEAREST);
    const [format, layout] = isShadow ? [gl.DEPTH_COMPONENT32F, gl.DEPTH_COMPONENT] : [gl.RGBA32F, gl.RGBA];
    const numbers = isShadow ? null : new Float32Array(texel);
    if (isShadow) {
        gl.texParameteri(target, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
        gl.texParameteri(target, gl.TEXTURE_COMPARE_FUNC, gl.ALWAYS);
    }
    if (target === gl.TEXTURE_3D || target === gl.TEXTURE_2D_ARRAY) {
        gl.texImage3D(target, 0, format, 1, 1, 1, 0, layout, gl.FLOAT, numbers);
        return texture;
    }
    for (const face of target === gl.TEXTURE_2D
        ? [target]
        : [0, 1, 2, 3, 4, 5].map((i) => gl.TEXTURE_CUBE_MAP_POSITIVE_X + i))
        gl.texImage2D(face, 0, format, 1, 1, 0, layout, gl.FLOAT, numbers);
    return texture;
}

/** @typedef {Float32Array | Uint8Array | ImageBitmap} Texels */

/** @type {(asset: TextureAsset) => Promise<Texels[]>} */
export function unpackImages(asset) {
    return Promise.all(
        asset.images.map(async ({ numbers, jpeg }) => {
            if (!numbers) return createImageBitmap(fileInPage(`file-${jpeg}`), { colorSpaceConversion: "none" });
            return asset.format.endsWith("F") ? unpackFloats(numbers) : new Uint8Array(await unpackIntegers(numbers));
        }),
    );
}

/** @type {(gl: WebGL2RenderingContext, asset: TextureAsset, images: Texels[], isSoftware: boolean) => WebGLTexture} */
export function uploadTexture(gl, asset, images, isSoftware) {
    const texture = newTexture(gl, asset.target, gl.LINEAR);
    for (const [name, value] of asset.parameters) gl.texParameteri(asset.target, name, value);
    asset.images.forEach(({ target, level, size: [width, height, depth], numbers }, i) => {
        const layout = layoutOfChannels(gl, numbers?.channels ?? 4);
        const type = images[i] instanceof Float32Array ? gl.FLOAT : gl.UNSIGNED_BYTE;
        const texels = /** @type {ArrayBufferView} */ (images[i]);
        if (target === gl.TEXTURE_3D || target === gl.TEXTURE_2D_ARRAY)
            gl.texImage3D(target, level, gl[asset.format], width, height, depth, 0, layout, type, texels);
        else gl.texImage2D(target, level, gl[asset.format], width, height, 0, layout, type, texels);
    });
    if (asset.needsMipmaps) gl.generateMipmap(asset.target);
    else gl.texParameteri(asset.target, gl.TEXTURE_MAX_LEVEL, Math.max(...asset.images.map((each) => each.level)));
    const anisotropy = asset.isAnisotropic && !isSoftware && gl.getExtension("EXT_texture_filter_anisotropic");
    if (anisotropy && gl.getTexParameter(asset.target, gl.TEXTURE_MAG_FILTER) === gl.LINEAR)
        gl.texParameterf(
            asset.target,
            anisotropy.TEXTURE_MAX_ANISOTROPY_EXT,
            gl.getParameter(anisotropy.MAX_TEXTURE_MAX_ANISOTROPY_EXT),
        );
    return texture;
}

/** A framebuffer with its textures. */
export class Target {
    /** @type {WebGLTexture[]} */
    colors = [];
    /** @type {WebGLTexture | null} */
    depth = null;
    /** @type {Size} */
    size = [0, 0];

    /** @param {WebGL2RenderingContext} gl @param {number[]} formats @param {boolean} hasDepth */
    constructor(gl, formats, hasDepth = false) {
        this.gl = gl;
        this.formats = formats;
        this.hasDepth = hasDepth;
        this.framebuffer = gl.createFramebuffer();
    }

    /** Allocates anew only if the size has changed. @param {Size} size */
    bind(size = this.size) {
        const gl = this.gl;
        gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
        gl.viewport(0, 0, ...size);
        if (size[0] === this.size[0] && size[1] === this.size[1]) return this;
        this.size = size;
        for (const texture of [...this.colors, this.depth]) gl.deleteTexture(texture);
        const attach = (
            /** @type {number} */ attachment,
            /** @type {number} */ format,
            /** @type {number} */ levels,
        ) => {
            const texture = newTexture(gl, gl.TEXTURE_2D, gl.NEAREST);
            gl.texStorage2D(gl.TEXTURE_2D, levels, format, ...size);
            gl.framebufferTexture2D(gl.FRAMEBUFFER, attachment, gl.TEXTURE_2D, texture, 0);
            return texture;
        };
        // Only the copy that glass shows has two colours, and frosted glass reads the mipmaps of its first.
        const levels = this.formats.length > 1 ? Math.floor(Math.log2(Math.max(...size))) + 1 : 1;
        this.colors = this.formats.map((format, i) => attach(gl.COLOR_ATTACHMENT0 + i, format, i === 0 ? levels : 1));
        this.depth = this.hasDepth ? attach(gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT24, 1) : null;
        gl.drawBuffers(this.formats.map((_, i) => gl.COLOR_ATTACHMENT0 + i));
        return this;
    }

    /** @param {Size} size @param {Vector} color */
    clear(size, color = [0, 0, 0, 0]) {
        this.bind(size);
        this.gl.clearBufferfv(this.gl.COLOR, 0, color);
        if (this.hasDepth) this.gl.clearBufferfv(this.gl.DEPTH, 0, [1]);
        return this;
    }

    /** Its bottom row comes first. */
    read() {
        const gl = this.gl;
        const isFloat = this.formats[0] !== gl.RGBA8;
        const pixels = new (isFloat ? Float32Array : Uint8ClampedArray)(4 * this.size[0] * this.size[1]);
        this.bind();
        gl.readPixels(0, 0, ...this.size, gl.RGBA, isFloat ? gl.FLOAT : gl.UNSIGNED_BYTE, pixels);
        return pixels;
    }
}
