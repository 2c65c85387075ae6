// The plan in a browser: pins, solving, the chart and the other ways to look at it.
import { generate } from "@punctual/solvers/generators";
import { describe, expect, test } from "vitest";
import { browserPath } from "./support/browser.js";
import { fileOf } from "./support/page.js";
import { usePlanner } from "./support/planner.js";

const routed = (id, due) => ({
  id,
  due,
  operations: [{ machine: "saw", duration: 2 }, { duration: { mill: 5, drill: 9 } }],
});

/** A takes the mill from 2 to 7, and B from 7 to 12. */
const ROUTED = { name: "Routed", jobs: [routed("A", 7), routed("B", 12)] };

describe.skipIf(!browserPath)("the plan", () => {
  const arrive = usePlanner();

  test("holds a pinned later step on its machine through a reload and a solve", async () => {
    const user = await arrive();
    const { page } = user;
    await user.open(ROUTED, 0);
    await user.press("List");
    await user.press("A");
    await page.getByLabel("Run on").selectOption({ label: "drill" });
    await user.settled(4);
    await user.press("Pin");
    await user.sees("Pinned A");
    await user.reload();
    await user.settled(4);
    expect(await user.solve()).toContain("Optimal");
    expect((await user.result()).schedule).toContainEqual(
      expect.objectContaining({ job: "A", operation: 1, machine: "drill", start: 2 }),
    );
    expect((await user.problem()).jobs[0].operations[1].pin).toEqual({ machine: "drill", start: 2 });
    await user.press("Share");
    await user.sees("The link lacks your pins on later steps");
    await user.press("Close");
    await user.press(/^A 4 late/);
    await user.press("Unpin");
    await user.sees("Unpinned A");
    await user.press("Solve");
    await user.settled(0);
  });

  test("goes on solving through a slip of the mouse, a drag and a key that moves nothing", async () => {
    const user = await arrive();
    const { page } = user;
    await page.getByLabel("Time limit").selectOption("None");
    await user.choose(fileOf("large.json", JSON.stringify({ ...generate("szwarc", { jobs: 1500 }), name: "Large" })));
    await user.titled("Large");
    const { x, y, width } = await page.locator("canvas").boundingBox();
    for (const distance of [8, 80]) {
      await page.mouse.move(x + width / 2, y + 68);
      await page.mouse.down();
      await page.mouse.move(x + width / 2 + distance, y + 68, { steps: 4 });
      await page.mouse.up();
    }
    await user.sees("Press Stop to move a job by hand");
    await page.getByRole("application").press("Home");
    await page.keyboard.press("Shift+ArrowUp");
    await user.press("Stop");
    await user.settled();
  });

  test("lists, sorts, searches and filters the orders", async () => {
    const user = await arrive();
    const ids = async () => (await user.rows()).map(([id]) => id);
    await user.press("List");
    await user.sees("10 orders");
    await user.press("Order");
    expect(await ids()).toEqual(Array.from({ length: 10 }, (_, index) => `0${4101 + index}`));
    await user.press("Order");
    expect((await ids())[0]).toBe("04110");
    await user.field("Search the orders").fill("birch");
    expect(await ids()).toEqual(["04108", "04102"]);
    await user.field("Late only").check();
    expect((await user.rows()).map((row) => row.slice(0, 2))).toEqual([["04102", "15 min late"]]);
  });

  test("shows lateness on the step that is late, and the part of a name that tells it apart", async () => {
    const user = await arrive();
    const hasWritten = await user.watchChart();
    const line = (number) => `Assembly hall north, line ${number}`;
    const operations = [
      { machine: line(1), duration: 5, due: 2 },
      { machine: line(2), duration: 1 },
      { machine: line(2), duration: 1 },
    ];
    await user.open({ name: "Steps", jobs: [{ id: "A", due: 50, operations }] }, 3);
    await Promise.all(["line 1", "line 2"].map(hasWritten));
    const selected = user.page.getByRole("status", { name: "Selected job" });
    await user.press(/^A 3 late/);
    await selected.getByText(/step 1 of 3.*0 to 5, 3 late$/).waitFor();
    await user.page.getByRole("application").press("End");
    await selected.getByText(/step 3 of 3.*49 to 50, on time$/).waitFor();
  });

  test("brings the panel of a tapped job into view on a phone, and leaves the job in view", async () => {
    const user = await arrive();
    const { page } = user;
    await page.setViewportSize({ width: 390, height: 700 });
    await page.locator("canvas").click({ position: { x: 30, y: 150 } });
    const pin = await user.button("Pin").boundingBox();
    expect(pin.y + pin.height).toBeLessThan(700);
    const [panel, chart] = await Promise.all(
      [page.locator(".job"), page.locator("canvas")].map((one) => one.boundingBox()),
    );
    expect(chart.y + 150).toBeLessThan(panel.y);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });

  test("shows the tools, crews, batches and waits of a plant, its bottleneck, and costs that add up", async () => {
    const user = await arrive();
    const { page } = user;
    const hasWritten = await user.watchChart();
    const operations = [
      { id: "form", machine: "press", duration: 2, uses: { mould: 1, hands: 1 }, minWait: 1 },
      { id: "bake", machine: "oven", duration: 20 },
    ];
    await user.open(
      {
        name: "Plant",
        resources: [
          { id: "mould", kind: "tool" },
          { id: "hands", kind: "crew", capacity: 2 },
        ],
        machines: [{ id: "press" }, { id: "oven", batchCapacity: 2, costRate: 3 }],
        makespanWeight: 2,
        jobs: ["A", "B"].map((id, index) => ({ id, operations, due: 20 + index, tardyWeight: 1 })),
      },
      119,
    );
    await Promise.all(["Tools and crews in use", "mould", "hands", "1 of 2"].map(hasWritten));
    expect(await page.getByLabel("Legend").innerText()).toMatch(/Must wait\s+One batch/);
    expect(await page.getByLabel("Jobs that cost most").innerText()).toMatch(
      /A\s+5 late\s+5\s+B\s+4 late\s+4\s+Running the machines\s+60\s+Length of the plan\s+50\s+Whole plan\s+119/,
    );
    await user.press(/^A 5 late/);
    await page.locator(".facts > div", { hasText: /^In a batch withB$/ }).waitFor();
    await user.press("Load");
    await user.sees("The bottleneck is oven, busy for 77% of its hours");
    expect((await user.rows()).map((row) => row.slice(0, 2))).toContainEqual(["hands crew", "8%"]);
  });

  test("opens a plant of 300 orders, and prints all of each machine's list on pages of its own", async () => {
    const user = await arrive();
    const { page } = user;
    expect(await user.example("Gear works")).not.toContain("Warning");
    const { schedule } = await user.result();
    await user.press("Dispatch");
    await user.sees(`100 of ${schedule.length}`);
    await page.evaluate(() => {
      window.print = () => {
        dispatchEvent(new Event("beforeprint"));
        window.printed = document.querySelectorAll("tbody tr").length;
        dispatchEvent(new Event("afterprint"));
      };
    });
    await user.press("Print");
    expect(await page.evaluate(() => window.printed)).toBe(schedule.length);

    await page.getByLabel("Span").selectOption("1");
    const machines = await page.locator("caption").count();
    expect(machines).toBeGreaterThan(4);
    expect(String(await page.pdf()).match(/\/Type \/Page\b/g).length).toBeGreaterThanOrEqual(machines);
    await page.getByLabel("Machine").selectOption("Lathe 2");
    const own = schedule.filter(({ machine, start }) => machine === "Lathe 2" && start < 1440);
    expect((await user.rows()).map(([id]) => id)).toEqual(own.sort((a, b) => a.start - b.start).map(({ job }) => job));
  });

  test("gives reasons without the names of fields", async () => {
    const user = await arrive();
    await user.open({ name: "Choice", jobs: [{ id: "A", duration: 9, due: 1, rejectCost: 10 / 3 }] }, "3.33");
    await user.press(/^A left out/);
    await user.sees(/^It may be left out for its price of 3.33$/);
  });

  test("races a MIP model without a plan to start from", async () => {
    const user = await arrive();
    const { page } = user;
    await user.open({ name: "Two", jobs: [3, 4].map((duration) => ({ duration, due: 5 })) }, 3);
    await page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      window.asked = [];
      Worker.prototype.postMessage = function (request) {
        window.asked.push(request.input?.options);
        postMessage.call(this, request);
      };
    });
    await user.tab("Race");
    await page.getByRole("checkbox", { name: /^mip-time-indexed/ }).check();
    await page.getByLabel("Time for each").selectOption("60");
    await user.press("Start the race");
    await page.getByRole("row", { name: /mip-time-indexed .* Optimal 3 3/ }).waitFor();
    expect(await page.evaluate(() => window.asked)).toContainEqual(
      expect.objectContaining({ method: "mip-time-indexed", parameters: { start: false } }),
    );
  });
});
