// Ten minutes of editing and playing, round all the labs, with the memory after each. MINUTES sets another length.
import { LABS, addSomething, memory, withPage } from "./browser.js";
import { printTable } from "./harness.js";

const minutes = Number(process.env.MINUTES ?? 10);

const readings = await withPage("#/retrieval", async (page) => {
  const rows = [];
  const [session, started] = [await page.context().newCDPSession(page), Date.now()];
  for (let round = 0; rows.length < minutes; round++) {
    await page.locator(`nav a[href="#/${LABS[round % LABS.length]}"]`).click();
    await page.getByLabel("Example").selectOption({ index: 1 + (Math.floor(round / LABS.length) % 4) });
    await page.getByLabel("Speed").selectOption("16×");
    await addSomething(page);
    for (const key of ["Control+z", "Control+y", "Control+z", "Control+y", "Control+z"]) {
      await page.keyboard.press(key);
      await page.waitForTimeout(60);
      await page.keyboard.press("Space");
      await page.waitForTimeout(300);
    }
    if (Date.now() - started < (rows.length + 1) * 60_000 || round % LABS.length !== 0) continue;
    await page.requestGC();
    rows.push({
      Minute: (Date.now() - started) / 60_000,
      Edits: (round + 1) * 7,
      "Process (MB)": await memory(page, "VmRSS"),
      "JavaScript heap (MB)": (await session.send("Runtime.getHeapUsage")).usedSize / 2 ** 20,
      "DOM nodes": (await session.send("Memory.getDOMCounters")).nodes,
      Listeners: (await session.send("Memory.getDOMCounters")).jsEventListeners,
    });
  }
  return rows;
});
printTable("Memory over time", readings);
