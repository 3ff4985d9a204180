// Compiles shaders, and sets their uniforms by name.

/** A shader that the browser refuses. `log` is in the words of its compiler. */
export class CompileError extends Error {
    /** @param {number} stage 0 for the vertex shader, and 1 for the fragment shader @param {string} log */
    constructor(stage, log) {
        super(log.replaceAll("\0", "").trim());
        this.stage = stage;
    }
}

const GL = globalThis.WebGL2RenderingContext;

/** @type {(type: number) => number | undefined} */
function targetOfSampler(type) {
    return new Map(
        /** @type {[number, number][]} */ ([
            [GL.SAMPLER_2D, GL.TEXTURE_2D],
            [GL.SAMPLER_2D_SHADOW, GL.TEXTURE_2D],
            [GL.SAMPLER_3D, GL.TEXTURE_3D],
            [GL.SAMPLER_2D_ARRAY, GL.TEXTURE_2D_ARRAY],
            [GL.SAMPLER_2D_ARRAY_SHADOW, GL.TEXTURE_2D_ARRAY],
            [GL.SAMPLER_CUBE, GL.TEXTURE_CUBE_MAP],
        ]),
    ).get(type);
}

/**
 * For each type of uniform: how many numbers it has, and the name of the call that sets it.
 * @type {() => Map<number, [number, string]>}
 */
function uniformSetters() {
    const constants = /** @type {Record<string, number>} */ (/** @type {unknown} */ (GL));
    const setters = new Map();
    for (const rows of [1, 2, 3, 4]) {
        for (const [base, letters] of [
            ["FLOAT", "f"],
            ["INT", "i"],
            ["BOOL", "i"],
            ["UNSIGNED_INT", "ui"],
        ])
            setters.set(constants[rows > 1 ? `${base}_VEC${rows}` : base], [rows, `uniform${rows}${letters}v`]);
        for (const columns of rows > 1 ? [2, 3, 4] : []) {
            const shape = rows === columns ? `${rows}` : `${columns}x${rows}`;
            setters.set(constants[`FLOAT_MAT${shape}`], [rows * columns, `uniformMatrix${shape}fv`]);
        }
    }
    return setters;
}

export class Program {
    /** @type {{ name: string, type: number, location: WebGLUniformLocation, count: number, call: string }[]} */
    #numbers = [];
    /** @type {{ name: string, type: number, target: number }[]} */
    #samplers = [];
    /**
     * Where each member of the block of lights lies, in numbers from its start.
     * @type {Map<string, { offset: number, isInteger: boolean }>}
     */
    lightMembers = new Map();

    /** The browser may compile in the background. @param {WebGL2RenderingContext} gl @param {string[]} sources */
    constructor(gl, sources) {
        this.gl = gl;
        this.handle = gl.createProgram();
        this.shaders = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((kind, stage) => {
            const shader = /** @type {WebGLShader} */ (gl.createShader(kind));
            gl.shaderSource(shader, sources[stage]);
            gl.compileShader(shader);
            gl.attachShader(this.handle, shader);
            gl.deleteShader(shader); // From here on the program owns it.
            return shader;
        });
        gl.linkProgram(this.handle);
    }

    /** @returns {Promise<Program>} */
    async linked() {
        const gl = this.gl;
        const parallel = gl.getExtension("KHR_parallel_shader_compile");
        while (parallel && gl.getProgramParameter(this.handle, parallel.COMPLETION_STATUS_KHR) === false)
            await new Promise((resume) => setTimeout(resume, 4));
        if (!gl.getProgramParameter(this.handle, gl.LINK_STATUS)) {
            const stage = this.shaders.findIndex((shader) => !gl.getShaderParameter(shader, gl.COMPILE_STATUS));
            const log = stage < 0 ? gl.getProgramInfoLog(this.handle) : gl.getShaderInfoLog(this.shaders[stage]);
            gl.deleteProgram(this.handle);
            throw new CompileError(stage < 0 ? 1 : stage, log ?? "");
        }
        this.#findUniforms();
        return this;
    }

    #findUniforms() {
        const gl = this.gl;
        const setters = uniformSetters();
        const indices = [...Array(gl.getProgramParameter(this.handle, gl.ACTIVE_UNIFORMS)).keys()];
        const offsets = gl.getActiveUniforms(this.handle, indices, gl.UNIFORM_OFFSET);
        gl.useProgram(this.handle);
        for (const index of indices) {
            const {
                name: first,
                type,
                size,
            } = /** @type {WebGLActiveInfo} */ (gl.getActiveUniform(this.handle, index));
            if (offsets[index] >= 0) {
                this.lightMembers.set(first.replace("Lights.", ""), {
                    offset: offsets[index] / 4,
                    isInteger: type === gl.INT,
                });
                continue;
            }
            for (let element = 0; element < size; ++element) {
                const name = first.replace(/\[0\]$/, `[${element}]`);
                const location = gl.getUniformLocation(this.handle, name);
                const [target, setter] = [targetOfSampler(type), setters.get(type)];
                if (target) gl.uniform1i(location, this.#samplers.push({ name, type, target }) - 1);
                else if (setter && location)
                    this.#numbers.push({ name, type, location, count: setter[0], call: setter[1] });
            }
        }
    }

    /**
     * A uniform without a value is 0.
     * @param {Uniforms} values
     * @param {(value: UniformValue, target: number, isShadow: boolean) => WebGLTexture} textureFor
     */
    use(values, textureFor) {
        const gl = this.gl;
        const calls = /** @type {Record<string, Function>} */ (/** @type {unknown} */ (gl));
        // A typed model's names all have the prefix, and a published one's only where they are also ours.
        // The translation puts an underscore before a name that GLSL ES reserves.
        const valueOf = (/** @type {string} */ name) => values[name] ?? values[name.replace(/^users_|\b_/g, "")];
        gl.useProgram(this.handle);
        for (const { name, location, count, call } of this.#numbers) {
            const value = valueOf(name);
            const numbers =
                Array.isArray(value) && value.length === count
                    ? value
                    : Array(count).fill(typeof value === "number" ? value : 0);
            if (call.includes("Matrix")) calls[call](location, false, numbers);
            else calls[call](location, call.endsWith("fv") ? numbers : numbers.map(Math.round));
        }
        // Making a texture binds it, so all are made before any is bound.
        const textures = this.#samplers.map(({ name, type, target }) =>
            textureFor(valueOf(name), target, type === gl.SAMPLER_2D_SHADOW || type === gl.SAMPLER_2D_ARRAY_SHADOW),
        );
        textures.forEach((texture, unit) => {
            gl.activeTexture(gl.TEXTURE0 + unit);
            gl.bindTexture(this.#samplers[unit].target, texture);
        });
    }
}
