// Reads the data that src/publish/web has packed into the page.

/** @type {(id: string) => Blob} */
export function fileInPage(id) {
    const text = atob(document.getElementById(id)?.textContent ?? "");
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; ++i) bytes[i] = text.charCodeAt(i);
    return new Blob([bytes]);
}

/** @type {(id: string) => Response} */
const inflated = (id) => new Response(fileInPage(id).stream().pipeThrough(new DecompressionStream("deflate")));

/** @type {() => Promise<Page>} */
export const readPage = () => inflated("page").json();

/** @type {(packed: Packed) => Promise<Int32Array>} */
export async function unpackIntegers({ file, length, channels, lag, countsFromGreen }) {
    const bytes = new Uint8Array(await inflated(`file-${file}`).arrayBuffer());
    const values = new Int32Array(length);
    const planes = length > 0 ? (bytes.length - 1) / length : 0;
    const back = lag * channels;
    for (let channel = 0, read = 0; channel < channels; ++channel) {
        for (let at = channel; at < length; at += channels, ++read) {
            let folded = 0;
            for (let plane = 0; plane < planes; ++plane) folded |= bytes[plane * length + read] << (8 * plane);
            const trend = lag > 0 && at >= back + channels ? values[at - back] - values[at - back - channels] : 0;
            values[at] = (at >= channels ? values[at - channels] : 0) + trend + ((folded >>> 1) ^ -(folded & 1));
        }
    }
    for (let red = 0; countsFromGreen && red < length; red += 4) {
        values[red] += values[red + 1];
        values[red + 2] += values[red + 1];
    }
    return values;
}

/** @type {(packed: Packed) => Promise<Float32Array>} */
export async function unpackFloats(packed) {
    const integers = await unpackIntegers(packed);
    const floats = new Float32Array(integers.buffer);
    const { step = 1, droppedBits } = packed;
    for (let y = 1; packed.impliesY && y < integers.length; y += 3)
        integers[y] += Math.round(Math.sqrt(Math.max(0, 1 / step ** 2 - integers[y - 1] ** 2 - integers[y + 1] ** 2)));
    for (let i = 0; i < integers.length; ++i) {
        if (droppedBits === undefined) floats[i] = integers[i] * step;
        else integers[i] <<= droppedBits;
    }
    return floats;
}
