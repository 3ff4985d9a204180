// Sets out what the probe has found, as src/output/equation.cpp does for a class. It only adds up the shaders' numbers.
import { hexOfColor, html } from "./elements.js";
import { add, scaled } from "./vectors.js";

const black = [0, 0, 0];
/** @type {(color: Vector) => boolean} */
const isBlack = (color) => color.every((value) => value === 0);
/** @type {(colors: Vector[]) => Vector} */
const sumOf = (colors) => colors.reduce(add, black);

/** @type {(value: Vector, joinsEqualOnes?: boolean) => string} */
function numeral(value, joinsEqualOnes = true) {
    const digits = value.map((each) =>
        String(Number(each.toFixed(3)) + 0 || (Number.isNaN(each) ? "NaN" : 0)).replace("-", "−"),
    );
    return digits.every((each) => each === digits[0]) && (joinsEqualOnes || value.length === 1)
        ? digits[0]
        : `(${digits.join(",\u00a0")})`;
}

/** @type {(name: string) => HTMLElement} */
function symbol(name) {
    const [, letter, index] = name.match(/^([KEF])([a-z]+)$/) ?? [];
    return letter ? html("i", {}, letter, html("sub", {}, index)) : html("i", {}, name);
}

/**
 * A formula with each {name} replaced.
 * @type {(formula: string, shown: (name: string) => Node | string) => (Node | string)[]}
 */
function filledFormula(formula, shown) {
    return formula
        .split(/(<sup>.*?<\/sup>|\{.*?\})/)
        .map((piece) =>
            piece.startsWith("<sup>")
                ? html("sup", {}, ...filledFormula(piece.slice(5, -6), shown))
                : piece.startsWith("{")
                  ? shown(piece.slice(1, -1))
                  : piece,
        );
}

/** @type {(color: Vector, isEncoded?: boolean) => HTMLElement} */
const swatch = (color, isEncoded) =>
    html("span", { class: "swatch", style: `background: ${hexOfColor(color, isEncoded)}` });

/** @type {(name: string, color: Vector, steps?: (Node | string)[][], isEncoded?: boolean) => HTMLElement} */
function termLine(name, color, steps = [], isEncoded = false) {
    const pieces = [...steps, [swatch(color, isEncoded), html("b", {}, numeral(color))]].flatMap((step) => [
        " ",
        html("span", {}, "=\u00a0", ...step),
    ]);
    return html("div", { class: "term" }, name, ...pieces);
}

/** @type {(formula: string, values: Record<string, Vector>) => (Node | string)[][]} */
function stepsOfFormula(formula, values) {
    const shown = values.T.every((each) => each === 1) ? formula.replace("{T} × ", "") : formula; // There is no texture to speak of.
    return shown ? [filledFormula(shown, symbol), filledFormula(shown, (name) => numeral(values[name] ?? black))] : [];
}

class Equation {
    /** @type {[string, Vector][]} */
    terms = [];
    /** @type {HTMLElement[]} */
    lines = [];

    /** @param {Probe} probe @param {PartProbe} part @param {boolean} hasFormulas */
    constructor(probe, part, hasFormulas) {
        this.part = part;
        this.hasFormulas = hasFormulas;
        this.cell = probe.shot.cell;
        if (probe.sites.length >= 3) this.#addBlend(probe.sites);
        else this.#addSite(probe.sites[0]);
        this.#addIfAny("emissive", probe.emissive);
        this.#addIfAny("transmitted", probe.transmitted);
        const sum = this.terms.map(([name]) => name).join(" + ");
        this.lines.push(termLine("colour", sumOf(this.terms.map(([, color]) => color)), sum ? [[sum]] : []));
    }

    /** @param {string} name @param {Vector} color @param {(Node | string)[][]} [steps] */
    #add(name, color, steps) {
        this.terms.push([name, color]);
        this.lines.push(termLine(name, color, steps));
    }

    /** @param {string} name @param {Vector} color */
    #addIfAny(name, color) {
        if (!isBlack(color)) this.#add(name, color);
    }

    /** @param {Site} site */
    #addAround(site) {
        if (this.cell.probe.isBaked) this.#addIfAny("baked", site.environmentDiffuse);
        this.#addIfAny(
            "environment",
            add(site.environmentSpecular, this.cell.probe.isBaked ? black : site.environmentDiffuse),
        );
    }

    /** The corners' colours hold all that is computed per vertex. @param {Site[]} sites */
    #addBlend(sites) {
        const pixel = sites.length > 3 ? sites[0] : null;
        const corners = sites.slice(-3);
        const colors = corners.map((site) =>
            sumOf([
                ...(this.cell.probe.isBaked
                    ? []
                    : [site.ambient, site.environmentDiffuse, pixel ? black : site.environmentSpecular]),
                ...site.lights.flatMap((light) => (light ? [light.diffuse, pixel ? black : light.specular] : [])),
            ]),
        );
        const plus = (/** @type {number} */ i) => (i > 0 ? " + " : "");
        this.#add("blend", sumOf(colors.map((color, i) => scaled(color, corners[i].diffuseWeight))), [
            corners.flatMap(({ name }, i) => [
                plus(i),
                html("i", {}, "w", html("sub", {}, name)),
                " × ",
                html("i", {}, name),
            ]),
            corners.flatMap((site, i) => [
                `${plus(i)}${numeral([site.diffuseWeight])}\u00a0×\u00a0`,
                swatch(colors[i]),
                numeral(colors[i]),
            ]),
        ]);
        if (pixel) this.#addIfAny("specular", sumOf(pixel.lights.map((light) => light?.specular ?? black)));
        if (this.cell.probe.isBaked) this.#addAround(sites[0]);
        else if (pixel) this.#addIfAny("environment", pixel.environmentSpecular);
    }

    /** @param {Site} site */
    #addSite(site) {
        const inspected = site.lights[this.cell.probe.light];
        if (inspected) this.#addLight(site, inspected, this.cell.lights[this.cell.probe.light].shape !== "none");
        this.#addIfAny(
            "other lights",
            sumOf(
                site.lights.flatMap((light) => (light && light !== inspected ? [light.diffuse, light.specular] : [])),
            ),
        );
        const dimming = ["open", "underLayers"]
            .filter((name) => site.values[name][0] !== 1)
            .map((name) => ` × {${name}}`)
            .join("");
        if (!isBlack(site.ambient))
            this.#add(
                "ambient",
                site.ambient,
                stepsOfFormula(this.hasFormulas ? `{T} × {Ka} × {A}${dimming}` : "", site.values),
            );
        this.#addAround(site);
    }

    /** No one L stands for a panel, so it has no product to show. @param {Site} site @param {ProbedLight} light @param {boolean} isPanel */
    #addLight(site, light, isPanel) {
        const values = { ...site.values, ...light.values };
        const note = (/** @type {string[]} */ names, ending = "") =>
            this.lines.push(
                html(
                    "div",
                    { class: "note" },
                    ...names.flatMap((name, i) => [
                        i > 0 ? ", " : "",
                        symbol(name),
                        `\u00a0=\u00a0${numeral(values[name])}`,
                    ]),
                    ending,
                ),
            );
        if (values["N·L"][0] <= 0 && !isPanel && isBlack(add(light.diffuse, light.specular))) {
            note(["N·L"], ": the light is behind the surface and adds 0");
            return;
        }
        const inputs = [
            ...(values.shadow[0] < 1 ? ["shadow"] : []),
            ...(this.hasFormulas || isPanel ? [] : ["N·L"]),
            ...(this.part.isCustom ? this.part.factors : []),
        ];
        if (inputs.length > 0) note(inputs);
        const stepsOf = (/** @type {string} */ formula) =>
            stepsOfFormula(this.hasFormulas && !isPanel ? formula : "", values);
        this.#add("diffuse", light.diffuse, stepsOf(this.part.diffuseFormula));
        if (this.part.specularFormula || !isBlack(light.specular))
            this.#add("specular", light.specular, stepsOf(this.part.specularFormula));
    }
}

/**
 * A task may be asking for the formulas, so there they are left out.
 * @type {(probe: Probe, hasFormulas: boolean) => HTMLElement[]}
 */
export function typesetProbe(probe, hasFormulas) {
    if (probe.part) return new Equation(probe, probe.part, hasFormulas).lines;
    const rows = [...probe.variables]
        .sort((a, b) => a.line - b.line)
        .map(({ name, line, value }) =>
            html(
                "tr",
                {},
                html("td", { class: "note" }, line > 0 ? `line ${line}` : "in"),
                html("td", {}, html("code", {}, name)),
                html("td", {}, numeral(value, false)),
            ),
        );
    return [html("table", {}, ...rows), termLine("colour", probe.emissive, [], true)];
}
