// Puts each of the job's texts into a step's last editor, and gives what the page then shows.
const { runJob, settled, pictureOf, inStep, replaceCode } = require("./browser.cjs");

runJob(async (job, open) => {
    const page = await open(job.page, { viewport: { width: 840, height: 560 } });
    const field = inStep(page, "textarea").last();
    const results = [{ text: await field.inputValue(), isEditable: await field.isEditable() }];
    for (const text of job.texts) {
        await replaceCode(page, field, text);
        await inStep(page, '.editor[aria-busy="false"]').waitFor();
        await settled(page);
        results.push({
            error: (await inStep(page, ".code-error").allTextContents()).join(""),
            remark: await inStep(page, ".editor .remark").textContent(),
            markedLines: await inStep(page, ".line-numbers .wrong").allTextContents(),
            picture: await pictureOf(page),
        });
    }
    return results;
});
