// Opens published pages in Chromium, offline, and notes whatever a page must never do.
const { execFileSync } = require("node:child_process");
const { readFileSync } = require("node:fs");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

const flags = ["--disable-background-networking", "--disable-component-update", "--enable-unsafe-swiftshader"];

/** Runs `work` with the job that the test has sent, and prints what it returns, with the pages' complaints. */
async function runJob(work) {
    const job = JSON.parse(readFileSync(process.argv[2], "utf8"));
    const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
    const browser = await chromium.launch({ executablePath, args: [...flags, ...(job.flags ?? [])] });
    const complaints = [];
    const open = async (file = job.page, { hash = "", before, waits = true, ...options } = {}) => {
        const context = await browser.newContext({ offline: true, viewport: { width: 1366, height: 768 }, ...options });
        context.setDefaultTimeout(120_000);
        if (before) await context.addInitScript(before);
        const page = await context.newPage();
        // Chromium warns of every picture that is read back.
        const isComplaint = (message) =>
            ["error", "warning"].includes(message.type()) && !/GPU stall|CONTEXT_LOST_WEBGL/.test(message.text());
        page.on("console", (message) => isComplaint(message) && complaints.push(message.text()));
        page.on("pageerror", (error) => complaints.push(error.stack || error.message));
        page.on(
            "request",
            (request) => /^(file|data|blob):/.test(request.url()) || complaints.push(`request for ${request.url()}`),
        );
        await page.goto(pathToFileURL(file).href + hash);
        if (waits) await page.evaluate(() => lightbench.ready);
        return page;
    };
    try {
        console.log(JSON.stringify({ result: (await work(job, open)) ?? null, complaints }));
    } catch (error) {
        console.log(JSON.stringify({ result: null, complaints: [...complaints, error.stack] }));
    } finally {
        await browser.close();
    }
}

const settled = (page) => page.waitForSelector('canvas[aria-busy="false"]', { state: "attached" });

/** As a PNG in Base64. */
const pictureOf = async (page, size = [160, 120]) =>
    (await page.evaluate(([width, height]) => lightbench.picture(width, height), size)).split(",")[1];

/** Runs the one of these functions that the job's `doing` names. */
const runOneOf = (functions) => runJob((job, open) => functions[job.doing](job, open));

/** Within the step that is shown. */
const inStep = (page, selector) => page.locator(`section:not([hidden]) ${selector}`);

const middleOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];

async function drag(page, [x, y], [right, down]) {
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + right, y + down, { steps: 3 });
    await page.mouse.up();
}

async function typeInto(field, text) {
    await field.click();
    await field.press("Control+a");
    await field.pressSequentially(text);
    await field.press("Enter");
}

/** As if it were pasted. */
async function replaceCode(page, field, text) {
    await field.click();
    await field.press("Control+a");
    await page.keyboard.insertText(text);
}

module.exports = { runJob, runOneOf, settled, pictureOf, inStep, middleOf, drag, typeInto, replaceCode };
