// The planner's second morning in a browser.
import { readFileSync } from "node:fs";
import { check } from "@punctual/solvers";
import { describe, expect, test } from "vitest";
import { browserPath } from "./support/browser.js";
import { examplePath } from "./support/page.js";
import { usePlanner } from "./support/planner.js";

/** Eight hours a day, and the panels do not fit in before the weekend. */
const SAW = {
  name: "Saw",
  planStart: "2026-03-26 06:00",
  shifts: [{ days: "Mon-Fri", from: "06:00", to: "14:00" }],
  machines: [{ id: "saw" }],
  jobs: [
    { id: "doors", duration: "8 h", due: "2026-03-26 14:00", tardyWeight: 5 },
    { id: "frames", duration: "8 h", due: "2026-03-27 14:00", tardyWeight: 3 },
    { id: "panels", duration: "6 h", due: "2026-03-28 12:00", tardyWeight: 2 },
  ],
};

describe.skipIf(!browserPath)("today", () => {
  const arrive = usePlanner();

  test("replans a dropped export, shows what came and went, and keeps the started work from then on", async () => {
    const user = await arrive();
    const { page } = user;
    await user.tab("Today");
    await user.field("Now").fill("2027-03-02T09:10");
    await page.getByLabel("Frozen for").fill("1");
    await user.drop("bad.csv", "Order,Colour,Processing Time (min),Due Date\n04105,Red,soon,2027-03-02\n");
    await user.press("Replan");
    await page
      .getByRole("alert")
      .getByText(/"soon"/)
      .waitFor();
    await user.drop("export 0302.csv", readFileSync(examplePath("paint-line/orders-tuesday.csv"), "utf8"));
    await user.press("Replan");
    await user.sees(/Planned from Tue 2 Mar, 09:10, and frozen until Tue 2 Mar, 10:10/);
    expect(await user.settled()).toContain("no plan that keeps the started and frozen work costs less");
    expect(await user.named("New")).toEqual(["04111"]);
    expect((await user.named("Finished")).sort()).toEqual(["04101", "04102", "04103", "04104"]);
    expect(await user.named("Cancelled")).toEqual(["04110"]);
    expect((await user.rows()).map(([id]) => id)).toContain("04106");

    const first = await user.result();
    const started = first.schedule.find(({ job }) => job === "04105");
    const expectKept = async () => {
      const result = await user.result();
      expect(result.schedule).toContainEqual(started);
      expect(result.replan).toMatchObject({
        now: first.replan.now,
        frozenUntil: first.replan.frozenUntil,
        cancelled: ["04110"],
      });
      expect(check(JSON.parse(await user.download("Problem JSON")), result).feasible).toBe(true);
    };
    await user.reload();
    await user.press("List");
    await user.press("04111");
    await user.press("Earlier");
    await user.sees("04111 was not moved: the work there has started or is frozen");
    await user.press("Later");
    await user.sees("Moved 04111");
    await expectKept();
    await user.tab("Orders");
    await user.type("105", "110");
    await user.tab("Plan");
    await user.sees("The earlier order, timed again");
    await expectKept();
    await user.solve();
    await expectKept();
    await user.press("Changes");
    await user.sees("Cancelled");

    await user.tab("Today");
    await user.press("Plan everything anew");
    await user.sees("It is proved that no plan costs less");
    await user.settled();
    expect((await user.result()).replan).toBeUndefined();
  });

  test("promises a date for a new order, and adds it for that or for the wished one", async () => {
    const user = await arrive();
    await user.open(SAW, 96);
    await user.tab("Today");
    await user.field("Now").fill("2026-03-26T08:00");
    await user.field("id").fill("doors");
    await user.press("Find the date");
    await user.sees('There is an order "doors" already');
    await user.field("id").fill("rush");
    await user.field("duration").fill("2 h");
    await user.field("due (wished)").fill("2026-03-27 08:00");
    await user.press("Find the date");
    await user.sees("rush can be ready by Mon 30 Mar, 14:00, 3 d 6 h after the wished date");
    await user.button("Add it for the wished date").waitFor();
    await user.press("Add the order");
    await user.sees("4 jobs");
    expect((await user.result()).schedule.find(({ job }) => job === "rush").endDate).toMatch(/^2026-03-30T14:00/);
  });

  test("tries a Saturday shift beside the present plan, which stays", async () => {
    const user = await arrive();
    await user.open(SAW, 96);
    await user.tab("Today");
    await user.field("Now").fill("2026-03-26T06:00");
    await user.press("Compare");
    await user.sees("A shift on Sat 28 Mar");
    const [present, , saturday] = await user.rows();
    expect(present).toEqual(["Present plan", "1", "2 d", "96"]);
    expect(saturday.slice(1)).toEqual(["0", "0 min", "0"]);
    expect(await user.named("No longer late")).toEqual(["panels"]);
    await user.press("Open this plan as other work");
    await user.titled("Saw: a shift on Sat 28 Mar");
    await user.settled(0);
    await user.page.keyboard.press("Control+z");
    await user.settled(96);
  });
});
