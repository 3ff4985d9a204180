// The probe's arrows over the picture, and the same vectors seen from the side. It follows src/output/probe_marks.cpp.
import { svg } from "./elements.js";
import { add, cross, degreesBetween, distance, dot, lengthOf, scaled, subtract, unit } from "./vectors.js";
import { projected, tanHalfFov } from "./view.js";

/** @type {Record<string, string>} */
const colorOfVector = { N: "#5cb8ff", V: "#ffffff", L: "#ffd24d", R: "#ff85b3", H: "#6ee78f" };

/**
 * Each label goes past the tip of its arrow, and further out where another is in its way.
 * @type {(from: Vector, to: Vector, name: string, color: string, labels: Vector[], isDotted?: boolean) => SVGElement}
 */
function arrow(from, to, name, color, labels, isDotted = false) {
    const along = distance(from, to) > 1 ? unit(subtract(to, from)) : [0.6, -0.8];
    const barbs = [1, -1].map((side) => add(to, add(scaled(along, -9), scaled([-along[1], along[0]], 4 * side))));
    const outline = `M${from}L${to}` + (distance(from, to) > 8 ? `M${barbs[0]}L${to}L${barbs[1]}` : "");
    let place = add(to, scaled(along, 12));
    while (labels.some((other) => distance(other, place) < 15)) place = add(place, scaled(along, 6));
    labels.push(place);
    return svg(
        "g",
        { class: "arrow", color },
        svg("path", { d: outline, class: "edge" }),
        svg("path", { d: outline, "stroke-dasharray": isDotted && "1 5" }),
        svg("text", { x: place[0], y: place[1] }, name),
    );
}

/** @type {(probe: Probe, site: Site) => Record<string, Vector>} */
function vectorsAt(probe, site) {
    const all = { N: site.normal, V: site.toCamera, ...site.lights[probe.shot.cell.probe.light]?.vectors };
    return Object.fromEntries(Object.entries(all).filter(([name]) => probe.part?.vectors.includes(name)));
}

/**
 * In the plane of the two equal angles. A vector that leans out of it is dotted.
 * @type {(vectors: Record<string, Vector>, width: number) => SVGElement}
 */
function sideView(vectors, width) {
    const middle = vectors.H ?? vectors.N;
    const firstLong = (/** @type {Vector[]} */ candidates) =>
        unit(candidates.find((each) => lengthOf(each) > 1e-4) ?? [0, 1, 0]);
    const out = firstLong([
        cross(middle, vectors.L),
        cross(vectors.N, vectors.L),
        cross(vectors.N, [1, 0, 0]),
        [0, 0, 1],
    ]);
    const up = firstLong([subtract(vectors.N, scaled(out, dot(vectors.N, out))), middle]);
    const [height, radius] = [width / 2 + 16, width / 2 - 20];
    const origin = [width / 2, height - 12];
    const tip = (/** @type {Vector} */ vector, share = 1) =>
        add(origin, scaled([dot(vector, cross(up, out)), -dot(vector, up)], radius * share));
    const wedges = [vectors.L, vectors.H ? vectors.V : vectors.R].filter(Boolean).map((other, i) => {
        const [from, to] = [middle, other]
            .map((each) => subtract(tip(each), origin))
            .map((each) => scaled(unit(each), 0.8 * radius));
        const sweep = Number(from[0] * to[1] > from[1] * to[0]);
        return svg("path", {
            d: `M${origin}l${from}A${0.8 * radius} ${0.8 * radius} 0 0 ${sweep} ${add(origin, to)}z`,
            fill: "#fff",
            opacity: i ? 0.13 : 0.22,
        });
    });
    const labels = /** @type {Vector[]} */ ([]);
    return svg(
        "svg",
        { width, height },
        svg("rect", { width, height, rx: 6, fill: "#101114", opacity: 0.9 }),
        svg("rect", { x: origin[0] - radius, y: origin[1], width: 2 * radius, height: 4, fill: "#666b76" }),
        ...wedges,
        ...Object.entries(vectors).map(([name, vector]) =>
            arrow(origin, tip(vector), name, colorOfVector[name], labels, Math.abs(dot(vector, out)) > 0.1),
        ),
    );
}

/**
 * `area` is what the cell's camera fills, and `visible` the part of that which is shown.
 * @type {(probe: Probe, area: Area, visible: Area) => SVGElement}
 */
export function probeMarks(probe, area, visible) {
    const { camera, cell } = probe.shot;
    const placeOf = (/** @type {Vector} */ point) =>
        add(projected(camera, [area[2], area[3]], point).slice(0, 2), [area[0] - visible[0], area[1] - visible[1]]);
    const reach = 0.5 * distance(camera.position, probe.position) * tanHalfFov(camera);
    const labels = /** @type {Vector[]} */ ([]);
    const arrowAt = (
        /** @type {Site} */ site,
        /** @type {Vector} */ vector,
        /** @type {string} */ name,
        /** @type {string} */ color,
    ) => arrow(placeOf(site.position), placeOf(add(site.position, scaled(vector, reach))), name, color, labels);
    const corners = probe.sites.filter((site) => site.name.length === 1);
    const marks = svg(
        "svg",
        { x: visible[0], y: visible[1], width: visible[2], height: visible[3] },
        corners.length > 0 &&
            svg("polygon", { points: corners.map((site) => placeOf(site.position)).join(" "), class: "triangle" }),
        ...corners.map((site) => arrowAt(site, scaled(site.normal, 0.45), site.name, "#8fd3ff")),
    );
    if (probe.sites.length > 0) {
        // The vectors belong to where the light was computed, which under Gouraud is not the pixel.
        const site = probe.sites.reduce((best, each) => (each.specularWeight > best.specularWeight ? each : best));
        const vectors = vectorsAt(probe, site);
        marks.append(
            ...Object.entries(vectors).map(([name, vector]) => arrowAt(site, vector, name, colorOfVector[name])),
        );
        const width = Math.min(170, 0.42 * visible[2]);
        const hasSideView = cell.probe.hasSideView && vectors.L && width >= 110;
        const isAtRight = placeOf(site.position)[0] < visible[2] / 2;
        const angles = [
            ["N", "L"],
            ["R", "V"],
            ["N", "H"],
        ]
            .filter((pair) => pair.every((name) => vectors[name]))
            .map(([a, b], i) =>
                svg(
                    "text",
                    {
                        class: "angle",
                        x: isAtRight ? width : 0,
                        y: (hasSideView ? width / 2 + 32 : 12) + 18 * i,
                        "text-anchor": isAtRight ? "end" : "start",
                        fill: colorOfVector[a === "N" ? b : a],
                    },
                    `∠ ${a}, ${b}\u2002${Math.round(degreesBetween(vectors[a], vectors[b]))}°`,
                ),
            );
        marks.append(
            svg(
                "g",
                { transform: `translate(${isAtRight ? visible[2] - width - 8 : 8} 8)` },
                hasSideView && sideView(vectors, width),
                ...angles,
            ),
        );
    }
    const [cx, cy] = placeOf(probe.position);
    marks.append(svg("circle", { cx, cy, r: 4, class: "spot" }));
    return marks;
}
