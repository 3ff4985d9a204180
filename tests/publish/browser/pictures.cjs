// For each of the job's shots: shows a step, moves its controls, and gives the picture and the values that they took.
const { runJob, pictureOf } = require("./browser.cjs");

runJob(async (job, open) => {
    const results = [];
    let page, shownFile;
    for (const shot of job.shots) {
        if (shownFile !== shot.page) {
            await page?.context().close();
            page = await open((shownFile = shot.page), {
                viewport: { width: 360, height: 300 },
                hash: `#step-${shot.step}`,
            });
        }
        await page.evaluate((step) => lightbench.show(step), shot.step);
        const taken = await page.evaluate(async (moves) => {
            const values = await Promise.all(
                moves.map(([key, value]) => lightbench.set(key, value).catch(() => undefined)),
            );
            return Object.fromEntries(moves.map(([key], i) => [key, values[i]]));
        }, Object.entries(shot.moves));
        const notices = await page.locator(".notice:visible").allTextContents();
        results.push({ taken, notices, picture: await pictureOf(page, job.size) });
    }
    return results;
});
