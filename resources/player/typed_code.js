// Puts code that the reader has typed into the shaders that were published with a place for it.
import { CompileError, Program } from "./programs.js";

/** As in src/publish/web/web_glsl.h. */
export const typedCodeMarker = "// <typed code>";
/** So that the reader's lines can be told from ours in the compiler's log. */
const firstTypedLine = 100001;

/** `line` counts from 1, and is 0 where it is not known. */
export class TypedCodeError extends Error {
    /** @param {number} file @param {number} line @param {string} cause */
    constructor(file, line, cause) {
        super(cause);
        this.file = file;
        this.line = line;
    }
}

/** Every change below keeps each line on its number. @type {(text: string, was: string) => string} */
const onTheSameLines = (text, was) => text + "\n".repeat(was.split("\n").length - text.split("\n").length);

/** @type {(text: string) => string} */
const withoutComments = (text) =>
    text
        .replace(/\/\/.*|\/\*[\s\S]*?\*\/|^[ \t]*#[ \t]*(version|extension)\b.*/gm, (found) =>
            onTheSameLines(" ", found),
        )
        .replace(/[^\t\n\x20-\x7e]/g, " ");

/** WebGL takes no whole number where a float belongs, though OpenGL does. @type {(line: string) => string} */
const withFloats = (line) =>
    line.replace(/\bfor\s*\(\s*u?int\b[^)]*|\bu?int\s[^;]*|(?<![\w.[]|[eE][-+])(\d+)(?![\w.\]])/g, (found, number) =>
        number ? `${number}.0` : found,
    );

/** The text without what stands in brackets of any kind. @type {(code: string) => string} */
function outermostOf(code) {
    const shorter = code.replace(/\([^(){}]*\)/g, "@").replace(/\{[^(){}]*\}/g, ";");
    return shorter === code ? code : outermostOf(shorter);
}

/** Of "a, b[2] = f(x, y)". @type {(list: string) => { name: string, text: string }[]} */
const declaratorsIn = (list) =>
    (list.match(/(?:[^,()]|\((?:[^()]|\([^()]*\))*\))+/g) ?? []).map((text) => ({
        name: text.match(/\w+/)?.[0] ?? "",
        text,
    }));

/**
 * WebGL gives a uniform no start value. One that the page does not feed becomes a plain variable, and so keeps its own.
 * @type {(code: string, fed: string[], found: { unfed: string[], constants: string[] }) => string}
 */
function withUniformsAsPublished(code, fed, { unfed, constants }) {
    return code.replace(/(?:layout\s*\([^)]*\)\s*)?\buniform\s+((?:\w+p\s+)?\w+)\s+([^;{]*);/g, (found, type, list) =>
        onTheSameLines(
            declaratorsIn(list.replaceAll("\n", " "))
                .map(({ name, text }) => {
                    if (!fed.includes(name)) (text.includes("=") ? constants : unfed).push(name);
                    return fed.includes(name) || !text.includes("=")
                        ? `uniform ${type} ${text.split("=")[0]};`
                        : `${type} ${text};`;
                })
                .join(" "),
            found,
        ),
    );
}

/**
 * Nothing can stop a running shader, so each loop counts its turns with shaders/loop_guard.glsl.
 * @type {(code: string) => { counters: string, guarded: string }}
 */
function withGuardedLoops(code) {
    let counters = "";
    const guarded = code.replace(
        /(\bfor\s*\([^;]*;)([^;]*)(?=;)|(\bwhile\s*\()((?:[^()]|\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))*)/g,
        (_, forStart, forCondition, whileStart, whileCondition, at) => {
            const condition = forCondition ?? whileCondition;
            counters += `int lbTypedTurns${at} = 0;\n`;
            return `${forStart ?? whileStart} lbTurn(lbTypedTurns${at}, ${code.slice(0, at).split("\n").length}, (${condition.trim() ? condition : `true${condition}`}))`;
        },
    );
    return { counters, guarded };
}

/**
 * Has each variable that is declared in a function report its value to the probe.
 * @type {(code: string, types: string, report: (index: number, name: string, rows: number) => string, variables: Variable[]) => string}
 */
function withReports(code, types, report, variables) {
    let depth = 0;
    return code
        .split("\n")
        .map((line, index) => {
            const declared = line.match(new RegExp(`^\\s*(${types})\\s+(\\w+)\\s*=[^;]*;`));
            const isInside = depth > 0;
            depth += line.split("{").length - line.split("}").length;
            if (!declared || !isInside) return line;
            const rows = Number(declared[1].slice(3)) || 1;
            return line.replace(
                ";",
                `; ${report(variables.push({ name: declared[2], line: index + 1, rows }) - 1, declared[2], rows)}`,
            );
        })
        .join("\n");
}

/** @type {(name: string, rows: number) => string} */
const asVec4 = (name, rows) => `vec4(${name}${rows > 1 ? ", 0.0".repeat(4 - rows) : ""})`;

/** @type {(code: string, ending: string) => string} */
function numbered(code, ending) {
    const { counters, guarded } = withGuardedLoops(code);
    const macroEndings = [...code.matchAll(/^[ \t]*#[ \t]*define\s+(\w+)/gm)]
        .map((match) => `#undef ${match[1]}\n`)
        .join("");
    return `${counters}#line ${firstTypedLine}\n${guarded}\n${macroEndings}${ending}`;
}

/**
 * The declarations of old GLSL and of three.js that the code names without having them.
 * @type {(code: string, stage: number, builtIns: string[]) => string}
 */
function builtInsFor(code, stage, builtIns) {
    let needed = "";
    for (const line of [...builtIns].reverse()) {
        const [, only, declaration] = line.match(/^(?:(vertex|fragment): )?(.*)$/) ?? [];
        const name = declaration.match(/(\w+)\s*[[({;=]/)?.[1] ?? "";
        const isOwn = new RegExp(`\\b(float|int|bool|vec\\d|mat\\d)\\s+(\\w+\\s*,\\s*)*${name}\\b`).test(code);
        if (
            (!only || only === ["vertex", "fragment"][stage]) &&
            !isOwn &&
            new RegExp(`(?<![.\\w])${name}\\b`).test(code + needed)
        )
            needed = `${declaration} ${needed}`;
    }
    return needed;
}

/** @type {(text: string, stage: number, builtIns: string[]) => string} */
function inTodaysDialect(text, stage, builtIns) {
    const code = text
        .replace(/\battribute\b/g, "in")
        .replace(/\bvarying\b/g, stage === 0 ? "out" : "in")
        .replace(/\btexture(?:2D|3D|Cube)(Lod|Proj)?\b/g, "texture$1")
        .replace(/\bgl_(Color|SecondaryColor)\b/g, stage === 0 ? "$&" : "gl_Front$1");
    const added = builtInsFor(code, stage, builtIns);
    return (
        (added + code)
            .replace(/\bgl_\w+/g, (name) =>
                new RegExp(`\\b${name}\\b`).test(added) && name !== "gl_Position"
                    ? name.replace("gl_", "legacy_")
                    : name,
            )
            .replace(/(?:layout\s*\([^)]*\)\s*)?\buniform\s+\w+\s*\{([^}]*)\}\s*;/g, (found, members) =>
                onTheSameLines(members.replace(/\w[^;]*;/g, "uniform $&"), found),
            )
            // WebGL has no blocks of varyings, but it has structs, whose variables must then have one name.
            .replace(
                /\b(in|out)\s+(\w+)\s*(\{[^}]*\})\s*(\w+)\s*;([\s\S]*)/,
                (_, way, type, members, name, rest) =>
                    `struct ${type} ${members}; ${way} ${type} lbBlock;${rest.replace(new RegExp(`\\b${name}\\b`, "g"), "lbBlock")}`,
            )
    );
}

export class TypedCode {
    /** @type {Map<AssetId, Program>} */
    programs = new Map();
    /** Those that the probe can read, in the order of their numbers. @type {Variable[]} */
    variables = [];
    /** The inputs that it declares, and that the page has nothing for. @type {string[]} */
    unfed = [];
    /** Its uniforms that keep their start values. @type {string[]} */
    constants = [];

    /** @param {Code} code @param {string[]} texts one for each of its files */
    constructor(code, texts) {
        this.code = code;
        this.lines = texts.map((text) => withoutComments(text).split("\n"));
        this.hasLoops = this.lines.flat().some((line) => /\b(for|while)\b/.test(line));
    }

    /** @param {WebGL2RenderingContext} gl */
    release(gl) {
        for (const program of this.programs.values()) gl.deleteProgram(program.handle);
        this.programs.clear();
    }

    /** @param {WebGL2RenderingContext} gl @param {AssetId} id @param {string[]} sources @returns {Promise<Program>} */
    async compile(gl, id, sources) {
        /** The first complaint about each line, which a failed repair must not hide. @type {Map<string, TypedCodeError>} */
        const complaints = new Map();
        for (;;) {
            const lines = this.lines.map((each) => [...each]);
            try {
                const filledIn = sources.map((source, stage) =>
                    source.replace(typedCodeMarker, () => this.#adapted(source, stage)),
                );
                const program = await new Program(gl, filledIn).linked();
                this.programs.set(id, program);
                return program;
            } catch (refusal) {
                if (!(refusal instanceof CompileError)) throw refusal;
                const error = this.#errorIn(refusal);
                const [place, line] = [`${error.file} ${error.line}`, lines[error.file][error.line - 1] ?? ""];
                if (complaints.has(place) || withFloats(line) === line) throw complaints.get(place) ?? error;
                complaints.set(place, error);
                this.lines[error.file][error.line - 1] = withFloats(line);
            }
        }
    }

    /** @param {CompileError} refusal */
    #errorIn({ stage, message }) {
        const file = this.code.kind === "program" ? stage : 0;
        const [, number, cause = message.split("\n")[0]] = message.match(/ERROR: \d+:(\d+): (.*)/) ?? [];
        const [line, count] = [
            Number(number ?? 0) - firstTypedLine + 1,
            this.lines[file].join("\n").trimEnd().split("\n").length,
        ];
        const plain = cause
            .replace(/users_|legacy_|\b(highp|mediump|const|in|out) (?=\w)/g, "")
            .replace(/^'' : /, "")
            .replace("' : ", "': ")
            .replaceAll("lbUsersMain", "main")
            .replace(
                /wrong operand types(?=.*\bint\b)(?=.*\bfloat\b).*/,
                "an int cannot be mixed with a float here; write float(…) around it",
            );
        // Past its end is our code, which then trips over what the text lacks.
        const hint =
            line > count ? ` (is a brace or ${this.code.kind === "model" ? "reflection" : "main"}() missing?)` : "";
        return new TypedCodeError(file, Math.min(Math.max(line, 0), count), plain + hint);
    }

    /** @param {string} around the published shader @param {number} stage */
    #adapted(around, stage) {
        if (stage === 0 || this.code.kind === "model") [this.unfed, this.constants] = [[], []];
        if (this.code.kind === "model") return this.#asModel(around.includes("void recordFactor("));
        return this.#asStage(stage);
    }

    /** Its own names get a prefix, so that none is also one of ours. @param {boolean} isProbed */
    #asModel(isProbed) {
        let code = withUniformsAsPublished(this.lines[0].join("\n"), this.code.fedUniforms ?? [], this);
        const declared = outermostOf(code.replace(/^[ \t]*#.*/gm, ""))
            .replace(/=[^,;]*/g, "")
            .matchAll(/(\w+)\s*(?:\[\w*\])?\s*[@,;]/g);
        const names = [...declared]
            .map((match) => match[1])
            .filter((name) => name !== "reflection" && !/^(float|int)$/.test(name));
        if (isProbed)
            code = withReports(
                code,
                "float|vec3",
                (index, name) => `recordFactor(${index}, vec3(${name}));`,
                (this.variables = []),
            );
        this.variables = this.variables.slice(0, 16);
        return numbered(
            code.replace(/(?<![.\w])[A-Za-z_]\w*/g, (word) => (names.includes(word) ? `users_${word}` : word)),
            "",
        );
    }

    /** What shaders/programs/ expects of a translated stage. @param {number} stage */
    #asStage(stage) {
        const { attributes = {}, fedUniforms = [], builtIns = [] } = this.code;
        const variables = /** @type {Variable[]} */ ([]);
        let [feeding, color] = ["", ""];
        let code = inTodaysDialect(this.lines[stage].join("\n"), stage, builtIns).replace(/\bmain\b/g, "lbUsersMain");
        code = withUniformsAsPublished(code, fedUniforms, this);
        code = code.replace(
            /(?:layout\s*\([^)]*\)\s*)?\b(in|out)\s+(?:\w+p\s+)?(\w+)\s+([\w\s,[\]]+);/g,
            (found, way, type, list) =>
                onTheSameLines(
                    declaratorsIn(list.replaceAll("\n", " "))
                        .map(({ name, text }) => {
                            if (stage === 1 && way === "in" && /^(float|vec\d)$/.test(type) && !text.includes("[")) {
                                const rows = Number(type.slice(3)) || 1;
                                feeding += `lbRecord(${variables.push({ name, line: 0, rows }) - 1}, ${asVec4(name, rows)});`;
                            }
                            if ((way === "out") === (stage === 0)) return `${way} ${type} ${text};`;
                            if (stage === 1)
                                color ||= `vec4(${name}${text.includes("[") ? "[0]" : ""}${type === "vec3" ? ", 1.0" : ""})`;
                            else if (Object.hasOwn(attributes, name))
                                feeding += `${name} = ${type}(${attributes[name]});`;
                            else if (fedUniforms.includes(name)) return `uniform ${type} ${text};`;
                            else this.unfed.push(name);
                            return `${type} ${text};`;
                        })
                        .join(" "),
                    found,
                ),
        );
        if (stage === 0)
            return numbered(
                code,
                `void lbFeedAttributes() { ${feeding} }\nvec4 lbRunStage() { lbUsersMain(); return gl_Position; }\n`,
            );
        if (!color) throw new TypedCodeError(1, 0, "the fragment shader has no output for its colour");
        code = withReports(
            code,
            "float|vec[234]",
            (index, name, rows) => `lbRecord(${index}, ${asVec4(name, rows)});`,
            (this.variables = variables),
        );
        return numbered(code, `vec4 lbRunStage() { ${feeding} lbUsersMain(); return ${color}; }\n`);
    }
}
