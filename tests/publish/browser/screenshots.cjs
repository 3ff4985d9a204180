// Saves a page as it looks on a desktop and on a phone, beside its file. scripts/pictures runs this.
const { runJob, settled } = require("./browser.cjs");

const screens = {
    desktop: { viewport: { width: 1100, height: 680 } },
    phone: { viewport: { width: 360, height: 680 }, hasTouch: true, colorScheme: "dark", hash: "#step-2" },
};

runJob(async (job, open) => {
    for (const [name, screen] of Object.entries(screens)) {
        const page = await open(job.page, screen);
        await settled(page);
        await page.screenshot({ path: `${job.page}-${name}.png` });
    }
});
