// Does the first two tasks of the shipped homework and the last, reloads, and downloads the answers.
const assert = require("node:assert/strict");
const { runJob, inStep, typeInto, replaceCode } = require("./browser.cjs");

runJob(async (job, open) => {
    const page = await open(job.page, { viewport: { width: 900, height: 600 } });
    const matchSays = (text) => inStep(page, ".match").getByText(text).waitFor();
    await matchSays("The pictures differ");
    await typeInto(page.getByLabel(/X, as a number/), "-1.4");
    await typeInto(page.getByLabel(/Y, as a number/), "0.8");
    await matchSays("Your picture matches the goal.");

    await page.getByRole("button", { name: "Next →" }).click();
    const code = inStep(page, "textarea");
    await matchSays("The pictures differ");
    await code.click();
    await code.evaluate((field) => field.setSelectionRange(...Array(2).fill(field.value.indexOf("s.Kd") + 4)));
    await page.keyboard.type(" * abs(dot(s.N, L))");
    const typed = await code.inputValue();

    await page.getByRole("button", { name: /^Step 3/ }).click();
    await matchSays("The pictures differ");
    await replaceCode(page, inStep(page, "textarea").last(), job.fragment);
    await matchSays("Your code has an error");
    await inStep(page, ".hand-in").getByText("The code of step 3 has an error").waitFor();
    await page.getByRole("button", { name: "Vertex shader" }).click();
    await replaceCode(page, inStep(page, "textarea").first(), job.vertex);
    await matchSays("Your picture matches the goal.");
    await typeInto(inStep(page, ".hand-in input"), "Ada");

    await page.reload();
    await matchSays("Your picture matches the goal.");
    await page.getByRole("button", { name: /^Step 2/ }).click();
    assert.equal(await code.inputValue(), typed);
    assert.doesNotMatch(await page.locator("body").innerText(), /\d%|Score/);
    await Promise.all([page.waitForEvent("download"), page.keyboard.press("Control+s")]);
    const download = page.waitForEvent("download");
    await page.getByRole("button", { name: "Download answers" }).click();
    await (await download).saveAs(`${job.folder}/${(await download).suggestedFilename()}`);
});
