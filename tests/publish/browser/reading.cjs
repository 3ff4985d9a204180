// The page as a document: its steps, its text, and what it does where it cannot draw.
const assert = require("node:assert/strict");
const { runOneOf, settled, pictureOf, inStep } = require("./browser.cjs");

const small = { viewport: { width: 840, height: 560 } };
const heading = (page) => inStep(page, "h2").textContent();

async function assertShowsStills(page, reason) {
    await page.getByRole("alert").getByText(reason).waitFor();
    assert.ok(await inStep(page, ".poster").evaluate((poster) => poster.naturalWidth > 0 && poster.checkVisibility()));
    assert.ok(!(await page.locator("canvas").isVisible()));
}

function countDraws() {
    window.draws = 0;
    for (const [owner, name] of [
        [WebGL2RenderingContext.prototype, "drawArrays"],
        [WebGL2RenderingContext.prototype, "drawElements"],
        [window, "requestAnimationFrame"],
    ]) {
        const real = owner[name];
        owner[name] = function (...values) {
            ++window.draws;
            return real.apply(this, values);
        };
    }
}

runOneOf({
    async steps(job, open) {
        const page = await open(job.page, { ...small, hash: "#step-2" });
        const headings = [await heading(page)];
        await page.keyboard.press("ArrowLeft");
        headings.push(await heading(page));
        assert.ok((await inStep(page, "math mfrac").boundingBox()).height > 20, "The fraction is typeset.");
        for (let presses = 0; (await page.evaluate(() => document.activeElement.textContent)) !== "Next →"; ++presses) {
            assert.ok(presses < 30, "Tab reaches the button.");
            await page.keyboard.press("Tab");
        }
        await page.keyboard.press("Enter");
        assert.match(page.url(), /#step-2$/);
        await assert.rejects(
            page.evaluate(() => lightbench.show(3)),
            /there is no step 3/,
        );
        await assert.rejects(
            page.evaluate(() => lightbench.set("ambient", 1)),
            /has no control ambient/,
        );
        await assert.rejects(
            page.evaluate(() => lightbench.set("material.shininess", "much")),
            /cannot be "much"/,
        );
        return [...headings, await heading(page)];
    },

    async themes(job, open) {
        const page = await open(job.page, { ...small, colorScheme: "dark" });
        const red = () => page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]));
        const reds = [await red()];
        await page.getByLabel("Dark or light").click();
        await page.reload();
        return [...reds, await red()];
    },

    /** A course platform may allow a frame nothing but its scripts. */
    async frame(job, open) {
        const frame = (await open(job.outer, { ...small, waits: false })).frames()[1];
        await frame.evaluate(() => lightbench.ready);
        return { heading: await heading(frame), picture: await pictureOf(frame) };
    },

    async withoutWebGl(job, open) {
        const page = await open(job.page, small);
        await assertShowsStills(page, "has no WebGL 2");
        await page.getByRole("button", { name: "Next →" }).click();
        await assertShowsStills(page, "has no WebGL 2");
        return heading(page);
    },

    async lostContext(job, open) {
        const page = await open(job.page, small);
        const before = await pictureOf(page);
        const losing = await page.evaluateHandle(() =>
            document.querySelector("canvas").getContext("webgl2").getExtension("WEBGL_lose_context"),
        );
        await losing.evaluate((extension) => extension.loseContext());
        await assertShowsStills(page, "has taken its graphics away");
        await losing.evaluate((extension) => extension.restoreContext());
        await page.locator("canvas").waitFor();
        return (await pictureOf(page)) === before;
    },

    async atRest(job, open) {
        const page = await open(job.page, { ...small, before: countDraws, ...job.options });
        const firstPicture = await page.evaluate(() => performance.now());
        await settled(page);
        const settling = await page.evaluate(() => window.draws);
        await page.mouse.move(200, 200, { steps: 5 });
        await page.waitForTimeout(1000);
        return { firstPicture, settling, atRest: (await page.evaluate(() => window.draws)) - settling };
    },

    async texts(job, open) {
        const page = await open(job.page, small);
        await settled(page);
        return {
            title: await page.title(),
            shown: await page.locator("body").innerText(),
            code: await inStep(page, "textarea").inputValue(),
            light: await inStep(page, ".light").getAttribute("title"),
            policy: await page.locator("meta[http-equiv]").getAttribute("content"),
            hasRun: await page.evaluate(() => "hasRun" in window),
        };
    },

    async course(job, open) {
        const page = await open(job.page, { ...small, waits: false });
        const titles = await page.locator(".card h2").allTextContents();
        await page.locator(".card").first().click();
        await page.getByRole("link", { name: "Next lesson" }).click();
        await page.waitForURL(/second/);
        await page.evaluate(() => lightbench.ready);
        const reached = await page.title();
        await page.locator("a.index").click();
        await page.waitForURL(/index/);
        return [...titles, reached, await page.title()];
    },
});
