// The built page in Chromium, from a sub-path of a plain static server.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateRawSync, gzipSync } from "node:zlib";
import { check } from "@punctual/solvers";
import { generate } from "@punctual/solvers/generators";
import { readPlan, readTables } from "@punctual/solvers/tables";
import { describe, expect, test } from "vitest";
import { browserPath, DIST, NO_BROWSER } from "./support/browser.js";
import { examplePath, fileOf, useBrowser } from "./support/page.js";

if (!browserPath) process.stderr.write(`The page's tests in a browser are skipped: ${NO_BROWSER}.\n`);

/** In this order all are on time. B first costs 20, and C cannot be first, as A then misses its deadline. */
const THREE = {
  name: "Three",
  jobs: [
    { id: "A", duration: 10, due: 10, deadline: 20, details: { customer: "Alder" } },
    { id: "B", duration: 10, due: 20 },
    { id: "C", duration: 20, due: 40 },
  ],
};

/** Drags along the first machine, between two shares of the time axis. */
async function drag({ page }, from, to) {
  const { x, y, width } = await page.locator("canvas").boundingBox();
  const at = (share) => [x + 112 + share * (width - 126), y + 68];
  await page.mouse.move(...at(from));
  await page.mouse.down();
  await page.mouse.move(...at(to), { steps: 3 });
}

describe.skipIf(!browserPath)("the page", () => {
  const visit = useBrowser();
  const arrive = async () => {
    const user = await visit();
    await user.settled("17.25");
    return user;
  };

  test("opens, solves and shows a problem with plant rules", async () => {
    const user = await arrive();
    const operations = [
      { machine: "press", duration: 3, setup: 1, uses: { mould: 1 } },
      { machine: "floor", duration: 9 },
    ];
    const problem = {
      name: "Moulds",
      resources: [{ id: "mould", kind: "tool" }],
      machines: [{ id: "press" }, { id: "floor", unlimited: true }],
      jobs: ["A", "B"].map((id) => ({ id, operations, due: 13, tardyWeight: 1 })),
    };
    await user.open(problem, "4");
    await user.press(/^[AB] 4 late/);
    await user.sees(/machine "press" is taken by "[AB]"/i);
  });

  test("solves its first example on less than 350 kB, and says why a job is late", async () => {
    const user = await arrive();
    const { served } = user.site;
    expect(served.reduce((sum, file) => sum + gzipSync(readFileSync(join(DIST, file))).length, 0)).toBeLessThan(
      350_000,
    );
    expect(served.filter((file) => /highs|writing/.test(file))).toEqual([]);
    expect(await user.settled()).toContain("Optimal");
    await user.press(/^04102 15 min late/);
    await user.sees(/Machine "M1" is being changed over: 15 min/);
    await user.sees("Birch Garden");
    await user.sees(/With it on time, the best plan.* instead of 17.25/);
  });

  test("writes downloads that read back, with the columns that it does not use", async () => {
    const user = await arrive();
    const problem = JSON.parse(await user.download("Problem JSON"));
    for (const item of [/^Workbook/, "Table CSV"]) {
      expect(check(problem, readPlan(await user.download(item), problem).result).cost).toBe(17.25);
    }
    expect(check(problem, JSON.parse(await user.download("Result JSON"))).cost).toBe(17.25);
    expect(String(await user.download("Report to print HTML"))).toContain("Cedar Lighting");
    expect(String(await user.download("Gantt chart SVG"))).toMatch(/^<svg.*04102.*<\/svg>/s);
    expect(readTables([{ content: await user.download("All sheets XLSX") }]).problem).toEqual(problem);
  });

  test("opens a workbook, CSV files in any order and a dropped benchmark file", async () => {
    const user = await arrive();
    await user.choose(examplePath("presses.xlsx"));
    await user.titled("Press shop");
    await user.choose(
      ...["shifts", "routings", "orders", "settings"].map((name) => examplePath(`job-shop/${name}.csv`)),
    );
    await user.titled("Job shop");
    await user.sees("7 jobs");
    await user.drop("tardiness.txt", readFileSync(examplePath("tardiness.txt"), "utf8"));
    await user.titled("tardiness.txt");
    expect(await user.settled()).toContain("Optimal");
  });

  test("takes pasted cells, a corrected mapping and edits, and shows an error at its cell", async () => {
    const user = await arrive();
    const { page } = user;
    await user.paste("Job\tPoints\tDue\tNote\nA\t4\t5\tfragile\nB\t3\t6\t\n");
    await user.sees(/no column gives the duration.*choose “duration” in the menu/);
    await user.press("Open and correct");
    await page.getByLabel("Read Points as").selectOption("duration");
    await user.press("Solve");
    await user.settled(2);

    await user.tab("Orders");
    await user.type("3", "soon");
    await page.locator('[role="gridcell"][aria-invalid="true"]', { hasText: "soon" }).waitFor();
    await user.press("Next of 1 error");
    await user.sees(/^B3 is "soon"/);
    await user.tab("Plan");
    await user.sees("This plan is out of date");
    await user.tab("Orders");
    await page.keyboard.press("Control+z");
    await user.type("3", "5");
    await user.tab("Plan");
    expect(await user.settled(4)).toContain("The earlier order, timed again");
    expect(JSON.parse(await user.download("Problem JSON")).jobs).toEqual([
      { id: "A", duration: 4, due: 5, details: { Note: "fragile" } },
      { id: "B", duration: 5, due: 6 },
    ]);
  });

  test("shows a doubt about a table beside the verdict, and in the downloads", async () => {
    const user = await arrive();
    await user.choose(fileOf("doubt.tsv", "Job\tDuration\tDue\nA\t1.200\t5\n"));
    await user.press("Plan as it is read");
    await user.page
      .getByLabel("Verdict")
      .getByText(/^Warning: .*"1.200".*set “Decimal mark”/)
      .waitFor();
    await user.settled(0);
    expect(String(await user.download("Table CSV"))).toContain("is read as a decimal point");
  });

  test("shows a solve as it goes, and keeps the best when it is stopped", async () => {
    const user = await arrive();
    const problem = { ...generate("szwarc", { jobs: 2000 }), name: "Large" };
    await user.page.getByLabel("Time limit").selectOption("None");
    await user.choose(fileOf("large.json", JSON.stringify(problem)));
    await user.titled("Large");
    const cost = user.page.locator('[aria-label="Verdict"][aria-busy="true"] dd').first();
    const seen = Number((await cost.innerText()).replaceAll(",", ""));
    await user.press("Stop");
    expect(await user.settled()).toContain("No plan costs less than");
    expect(check(problem, JSON.parse(await user.download("Result JSON"))).cost).toBeLessThanOrEqual(seen);
    await user.tab("Orders");
    await user.page.getByRole("grid").press("Control+End");
    await user.page.getByRole("rowheader", { name: "2001" }).waitFor();
    expect(await user.page.getByRole("row").count()).toBeLessThan(50);
  });

  test("lets a job be dragged, moved by keys and pinned, with undo, and keeps that over a reload", async () => {
    const user = await arrive();
    const { page } = user;
    await user.open(THREE, 0);
    await drag(user, 0.75, 0.05);
    await page.mouse.up();
    await user.sees(/C was not moved: .*"A".*deadline/);
    await drag(user, 0.37, 0.05);
    await user.sees("Costs 20 (20 more than before)");
    await page.mouse.up();
    expect(await user.settled(20)).toMatch(/Changed by hand\s+No plan costs less than 0/);
    const history = (name) => page.getByRole("banner").getByRole("button", { name }).click();
    await history("Undo");
    await history("Redo");
    await user.settled(20);
    await history("Undo");
    expect(await user.settled(0)).toContain("Optimal");

    await page.getByRole("application").press("Home");
    await page.keyboard.press("ArrowRight");
    await user.sees("B on M1, 10 to 20, on time");
    await page.keyboard.press("Shift+ArrowLeft");
    await user.settled(20);
    await page.keyboard.press("p");
    await user.sees("B on M1, 0 to 10, 10 early, pinned");
    await user.press("Later");
    await user.sees("B was not moved: it is pinned");
    await user.press("Solve");
    await user.sees("Optimal");
    await user.reload();
    expect(await user.settled(20)).toContain("Optimal");
    const [first, second, third] = THREE.jobs;
    expect(JSON.parse(await user.download("Problem JSON"))).toEqual({
      ...THREE,
      jobs: [first, { ...second, pin: { start: 0 } }, third],
    });
  });

  test("races a method that uses HiGHS", async () => {
    const user = await arrive();
    await user.open(THREE, 0);
    await user.tab("Race");
    await user.page.getByRole("checkbox", { name: /^mip-time-indexed/ }).check();
    for (const box of await user.page.getByRole("checkbox", { name: /^(?!auto|mip-time-indexed)/ }).all()) {
      if (await box.isChecked()) await box.uncheck();
    }
    await user.page.getByLabel("Time for each").selectOption("60");
    await user.press("Start the race");
    await user.page.getByRole("row", { name: /mip-time-indexed Sousa and Wolsey \(1992\) Optimal 0 0/ }).waitFor();
    await user.sees(/one thread, the same seed and at most 60 s/);
    expect(user.site.served.filter((file) => /highs-\w+\.wasm/.test(file))).toHaveLength(1);
    await user.press("Use the plan of mip-time-indexed");
    expect(JSON.parse(await user.download("Result JSON")).method).toBe("mip-time-indexed");
  });

  test("shares a link, which takes the place of no saved work, and refuses bad ones", async () => {
    const user = await arrive();
    const { page, site } = user;
    await user.open(THREE, 0);
    const link = await user.link();
    await user.open({ name: "Mine", jobs: [{ duration: 8, due: 1 }] }, 7);
    await user.sees("Saved in this browser");
    await page.goto("about:blank");
    await page.goto(link);
    await user.titled("Three");
    await user.sees("Your work on Mine is kept");
    await user.reload();
    await user.settled(0);
    await user.press("Open");
    await user.press(/^Mine/);
    await user.settled(7);

    await page.goto(link.slice(0, -20));
    await user.sees("the link is damaged or cut short");
    await page.goto(`${site.url}#orders=${deflateRawSync(Buffer.alloc(5e6, " ")).toString("base64url")}`);
    await user.sees("the link unpacks to more than");
    await user.titled("Mine");
  });

  test("leaves the work as it was after a bad file, and names jobs that clash", async () => {
    const user = await arrive();
    for (const [name, content, message] of [
      ["cut.json", '{"jobs": [{"duration": 4', /cut\.json: line 1/],
      ["typo.json", '{"jobs": [{"duratoin": 4}]}', /did you mean "duration"/],
      ["cut.xlsx", readFileSync(examplePath("presses.xlsx")).subarray(0, 900), /cut\.xlsx: /],
    ]) {
      await user.choose(fileOf(name, content));
      await user.sees(message);
      await user.press("Keep my work");
    }
    await user.settled("17.25");
    await user.choose(fileOf("clash.csv", "job,duration,deadline\nA,4,5\nB,3,6\n"));
    await user.press("Plan as it is read");
    await user.sees("No plan is possible");
    await user.sees("needs 3 of work, must end by 6");
  });

  test("keeps a hostile id as text", async () => {
    const user = await arrive();
    const id = `=1+1<img src=x onerror="document.title='broken'"></script>`;
    await user.open(
      {
        name: "<b>Bold</b>",
        jobs: [
          { id, duration: 8, due: 1 },
          { id: "__proto__", duration: 1, due: 9 },
        ],
      },
      7,
    );
    await user.press(/^=1\+1<img/);
    await user.sees(/It cannot be on time/);
    await user.press("Pin");
    await user.sees(`Pinned ${id}`);
    await user.tab("Orders");
    await user.page.getByRole("gridcell", { name: id }).waitFor();
    expect(await user.page.locator("img, h1 b").count()).toBe(0);
    for (const item of ["Gantt chart SVG", "Report to print HTML"])
      expect(String(await user.download(item))).not.toContain("<img");
    expect(String(await user.download("Table CSV"))).toContain("'=1+1");
  });

  test("tells of a worker that fails, and keeps the orders", async () => {
    const user = await visit((site) => {
      site.isBroken = (file) => file.startsWith("assets/worker-");
    });
    await user.sees("The example was not opened: a part of the page could not be loaded");
    user.site.isBroken = (file) => file.endsWith(".wasm");
    await user.press("Open the example");
    await user.sees(/Solving ended early: a part of the page could not be loaded/);
    user.site.isBroken = () => false;
    await user.press("Solve");
    await user.settled("17.25");
  });
});
