// What a reader does to the picture with a mouse, fingers and keys.
const assert = require("node:assert/strict");
const { runOneOf, settled, pictureOf, inStep, middleOf, drag } = require("./browser.cjs");

const small = { viewport: { width: 840, height: 560 } };
const middleOfPicture = async (page) => middleOf(await inStep(page, ".live").boundingBox());

/** Gives the picture after each action. Reset must then bring back the first. */
async function picturesAfter(page, actions) {
    const pictures = { start: await pictureOf(page) };
    for (const [name, action] of Object.entries(actions)) {
        await action();
        pictures[name] = await pictureOf(page);
        await page.getByRole("button", { name: "Reset", exact: true }).click();
        assert.equal(await pictureOf(page), pictures.start, `after ${name}`);
    }
    return pictures;
}

runOneOf({
    async mouseAndKeys(job, open) {
        const page = await open(job.page, small);
        const middle = await middleOfPicture(page);
        const { height } = await inStep(page, ".live").boundingBox();
        const press = (key) => inStep(page, ".live").press(key);
        return picturesAfter(page, {
            quarterTurn: () => drag(page, middle, [-0.45 * Math.max(height, 300), 0]),
            wheel: async () => {
                await page.mouse.move(...middle);
                await page.mouse.wheel(0, -120);
                await page.waitForTimeout(200);
            },
            plusKey: () => press("+"),
            arrowKey: () => press("ArrowLeft"),
            light: async () => drag(page, middleOf(await inStep(page, ".light").boundingBox()), [-70, 0]),
            lightByKey: () => inStep(page, ".light").press("ArrowLeft"),
            sliderByKey: () => inStep(page, "input[type=range]").press("End"),
        });
    },

    async fingers(job, open) {
        const page = await open(job.page, { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true });
        const device = await page.context().newCDPSession(page);
        const [x, y] = await middleOfPicture(page);
        const touch = async (from, to) => {
            const points = (offsets) => offsets.map((right, id) => ({ x: x + right, y: y + 60, id }));
            await device.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: points(from) });
            await device.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: points(to) });
            await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
        };
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
        return picturesAfter(page, { swipe: () => touch([0], [80]), pinch: () => touch([-40, 40], [-80, 80]) });
    },

    /** In each step it clicks a pixel, and then drags the probe to another. */
    async probe(job, open) {
        const page = await open(job.page, small);
        const probed = [];
        const note = async () => {
            await settled(page);
            const { x, y, width, height } = await inStep(page, ".live").boundingBox();
            const spot = middleOf(await inStep(page, ".spot").boundingBox());
            const lines = await inStep(page, ".equation :is(.term, tr)").allTextContents();
            const arrows = await inStep(page, ".arrow text").allTextContents();
            probed.push({ size: [width, height], pixel: [spot[0] - x, spot[1] - y], lines, arrows });
            return spot;
        };
        for (let step = 1; step <= job.steps; ++step) {
            await page.evaluate((number) => lightbench.show(number), step);
            const [x, y] = await middleOfPicture(page);
            await page.mouse.click(x + 20, y - 15);
            await inStep(page, ".term").first().waitFor();
            await drag(page, await note(), [-40, 10]);
            await note();
            await page.getByRole("button", { name: "Hide probe" }).click();
            await inStep(page, ".spot").waitFor({ state: "detached" });
        }
        return probed;
    },

    async wipe(job, open) {
        const page = await open(job.page, small);
        const { width } = await inStep(page, ".live").boundingBox();
        await drag(page, await middleOfPicture(page), [width / 4, 0]);
        return { picture: await pictureOf(page), labels: await inStep(page, ".tags .tag").allTextContents() };
    },

    async plot(job, open) {
        const page = await open(job.page);
        const { x, y, width, height } = await inStep(page, ".plot svg").boundingBox();
        const curve = () => inStep(page, ".curve").getAttribute("points");
        const before = await curve();
        await drag(page, [x + width / 2, y + 10], [-(0.9 * height - 10), 0]);
        await settled(page);
        assert.notEqual(await curve(), before);
        return inStep(page, "input.number").inputValue();
    },

    async playing(job, open) {
        const page = await open(job.page, small);
        await page.getByRole("button", { name: "Play" }).click();
        await page.waitForFunction(() => parseFloat(document.querySelector("input.number").value) > 0.2);
        await page.getByRole("button", { name: "Pause" }).click();
        await settled(page);
        return parseFloat(await inStep(page, "input.number").inputValue());
    },
});
