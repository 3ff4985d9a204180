// A whole frame: a film for each of its cells. It follows src/render/picture.cpp.
import { Film } from "./film.js";
import { placeCells, widened } from "./layout.js";
import { Target } from "./textures.js";
import { handledCamera, placeLights, worldOf } from "./view.js";

/**
 * How far two pictures of 8 bits are apart on average, in levels of 255.
 * @type {(first: ArrayLike<number>, second: ArrayLike<number>) => number}
 */
export function meanDifference(first, second) {
    let sum = 0;
    for (let i = 0; i < first.length; ++i) sum += i % 4 < 3 ? Math.abs(first[i] - second[i]) : 0;
    return sum / (0.75 * first.length);
}

export class Picture {
    /** @type {Film[]} */
    #spareFilms = [];
    /** @type {Film[]} */
    films = [];
    /** @type {import("./layout.js").Place[]} */
    places = [];
    /** @type {Frame | null} */
    frame = null;
    /** @type {Size} */
    size = [1, 1];

    /** @param {import("./device.js").Device} device */
    constructor(device) {
        const { gl } = device;
        this.device = device;
        this.developed = new Target(gl, [gl.RGBA8]);
        this.compared = [0, 1].map(() => new Target(gl, [gl.RGBA32F]));
    }

    /** The device must have prepared the frame. @param {Frame} frame @param {Size} size @param {Handling} handling */
    start(frame, size, handling) {
        this.frame = frame;
        this.size = size;
        this.places = placeCells(frame, size);
        // In a difference, each cell is followed by the first one at its own size.
        const differs = frame.layout === "difference";
        const shown = [...frame.cells.keys()].flatMap((index) =>
            !differs
                ? [[index, index]]
                : index > 0
                  ? [
                        [index, index],
                        [0, index],
                    ]
                  : [],
        );
        this.films = shown.map(([index, placeIndex], film) => {
            const cell = frame.cells[index];
            const { area, widening } = this.places[placeIndex];
            const camera = widened(handledCamera(cell.camera, handling), widening);
            const world = worldOf(cell.objects);
            const meshes = cell.objects.map(({ mesh, pose }, object) =>
                this.device.asset(mesh).posed(pose, `${index} ${object}`),
            );
            /** @type {Shot} */
            const shot = {
                cell,
                camera,
                world,
                meshes,
                handling,
                programs: frame.programs,
                size: [area[2], area[3]],
                lights: placeLights(cell, camera, world, handling),
            };
            (this.#spareFilms[film] ??= new Film(this.device, shot)).start(shot);
            return this.#spareFilms[film];
        });
    }

    /** The films that are seen, each with its place. */
    get shown() {
        const differs = this.frame?.layout === "difference";
        return this.places.slice(differs ? 1 : 0).map((place, i) => ({ place, film: this.films[differs ? 2 * i : i] }));
    }

    get isSettled() {
        return this.films.every((film) => film.isSettled);
    }

    addSample() {
        for (const film of this.films) if (!film.isSettled) film.addSample();
    }

    settle() {
        while (!this.isSettled) {
            this.addSample();
            this.device.gl.flush(); // A system may reset a driver that one batch keeps busy for long.
        }
    }

    /** Draws it into `developed`. */
    develop() {
        const { device, frame } = this;
        const { gl } = device;
        const fromBottom = (/** @type {Area} */ [x, y, , height]) => [x, this.size[1] - y - height];
        this.developed.clear(this.size, [0, 0, 0, 1]);
        this.shown.forEach(({ place: { area, visible }, film }, i) => {
            const corner = fromBottom(area);
            if (frame?.layout === "difference") {
                [film, this.films[2 * i + 1]].forEach((each, side) => {
                    this.compared[side].bind(film.shot.size);
                    each.develop([0, 0], { ditherStep: 0 });
                });
                this.developed.bind();
                gl.viewport(corner[0], corner[1], ...film.shot.size);
                device.drawScreen(frame.programs.difference, {
                    first: this.compared[0].colors[0],
                    second: this.compared[1].colors[0],
                    corner,
                    gain: frame.gain,
                });
                return;
            }
            gl.enable(gl.SCISSOR_TEST);
            gl.scissor(visible[0], fromBottom(visible)[1], visible[2], visible[3]);
            film.develop(corner);
            gl.disable(gl.SCISSOR_TEST);
        });
    }

    /** Stretches it over the canvas. */
    present() {
        const { gl } = this.device;
        this.develop();
        gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
        gl.blitFramebuffer(
            0,
            0,
            ...this.size,
            0,
            0,
            gl.drawingBufferWidth,
            gl.drawingBufferHeight,
            gl.COLOR_BUFFER_BIT,
            gl.LINEAR,
        );
    }

    read() {
        const [width, height] = this.size;
        this.develop();
        const upsideDown = this.developed.read();
        const image = new ImageData(width, height);
        for (let row = 0; row < height; ++row)
            image.data.set(upsideDown.subarray(4 * width * row, 4 * width * (row + 1)), 4 * width * (height - 1 - row));
        return image;
    }

    /** Between its first two films. */
    meanError() {
        const [first, second] = this.films.slice(0, 2).map((film) => {
            this.developed.bind(film.shot.size);
            film.develop([0, 0]);
            return this.developed.read();
        });
        return meanDifference(first, second);
    }
}
