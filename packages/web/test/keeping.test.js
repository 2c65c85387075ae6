// Nothing is lost: tabs, reloads, later days, many files, and the work of the first release.
import { readFileSync } from "node:fs";
import { generate } from "@punctual/solvers/generators";
import { describe, expect, test } from "vitest";
import { browserPath } from "./support/browser.js";
import { fileOf, useBrowser } from "./support/page.js";

const ORDERS = "Job,Duration,Due\nA,11,11\nB,12,23\nC,13,36\n";
const FIRST_FORM = JSON.parse(readFileSync(new URL("fixtures/first-form.json", import.meta.url)));

/** Their days always differ. */
const [WEST, EAST] = ["Pacific/Pago_Pago", "Pacific/Kiritimati"];

const durations = async (user) => (await user.problem()).jobs.map(({ duration }) => duration);

async function edit(user, text, value) {
  await user.tab("Orders");
  await user.type(text, value);
  await user.cell(value).waitFor();
}

async function moveFirstJob(user) {
  await user.page.getByRole("application").press("Home");
  await user.page.keyboard.press("Shift+ArrowRight");
  await user.sees("Changed by hand");
}

/** Gives a function that moves the page to a time zone. */
async function traveller({ page }) {
  const session = await page.context().newCDPSession(page);
  return (timezoneId) => session.send("Emulation.setTimezoneOverride", { timezoneId });
}

describe.skipIf(!browserPath)("the page keeps", () => {
  const visit = useBrowser();
  const arrive = async () => {
    const user = await visit();
    await user.table("week.csv", ORDERS, 0);
    await user.sees("Saved in this browser");
    return user;
  };

  test("the edits of two tabs as two copies, and each tab's own over a reload", async () => {
    const first = await arrive();
    const second = await first.secondTab();
    await second.titled("week.csv");
    await edit(first, "12", "5");
    await first.sees("Saved in this browser");
    await edit(second, "13", "7");
    await second.sees("week.csv has also been changed in another tab");
    await first.reload();
    expect(await durations(first)).toEqual([11, 5, 13]);
    await second.reload();
    expect(await durations(second)).toEqual([11, 12, 7]);
    await first.press("Open");
    await first.sees(/a copy · open in another tab/);
  });

  test("a plan made by hand while a cell is bad", async () => {
    const user = await arrive();
    await moveFirstJob(user);
    const { schedule } = JSON.parse(await user.download("Result JSON"));
    await edit(user, "13", "soon");
    await user.reload();
    await user.sees("To correct");
    await user.reload();
    await edit(user, "soon", "13");
    await user.tab("Plan");
    await user.sees("Changed by hand");
    expect(JSON.parse(await user.download("Result JSON")).schedule).toEqual(schedule);
  });

  test("the best plan of a solve that is running, which a download does not end", async () => {
    const user = await arrive();
    await user.page.getByLabel("Time limit").selectOption("None");
    await user.choose(fileOf("large.json", JSON.stringify({ ...generate("szwarc", { jobs: 1000 }), name: "Large" })));
    await user.titled("Large");
    const { cost } = JSON.parse(await user.download("Result JSON"));
    await user.button("Stop").waitFor();
    await user.page.reload();
    await user.titled("Large");
    expect(await user.button("Stop").count()).toBe(0);
    expect(JSON.parse(await user.download("Result JSON")).cost).toBeLessThanOrEqual(cost);
  });

  test("an edit that the database has not taken yet, and one that is being typed", async () => {
    const user = await arrive();
    await user.page.evaluate(async () => {
      const { result } = await new Promise((resolve) => {
        indexedDB.open("keyval-store").onsuccess = ({ target }) => resolve(target);
      });
      const store = result.transaction("keyval", "readwrite").objectStore("keyval");
      const hold = () => store.count().addEventListener("success", hold);
      hold();
    });
    await edit(user, "12", "5");
    await user.sees("Saving…");
    await user.cell("13").click();
    await user.page.keyboard.type("7");
    await user.page.reload();
    expect(await durations(user)).toEqual([11, 5, 7]);
  });

  test("the default start on another day, in the work and in its link", async () => {
    const user = await visit();
    const travel = await traveller(user);
    await travel(WEST);
    await user.reload();
    const day = new Date(Date.now() + 9 * 86_400_000).toISOString().slice(0, 10);
    const orders = `Job,Duration,Due\nA,1 h,${day} 08:00\nB,1 h,${day} 09:00\n`;
    await user.table("dated.csv", orders, 0);
    const link = await user.link();
    await moveFirstJob(user);
    const { planStart } = await user.problem();
    await travel(EAST);
    await user.reload();
    expect(await user.settled()).toContain("Changed by hand");
    expect((await user.problem()).planStart).toBe(planStart);
    await user.page.goto(link);
    await user.settled(0);
    expect((await user.problem()).planStart).toBe(planStart);
    await user.table("today.csv", orders, 0);
    expect((await user.problem()).planStart).not.toBe(planStart);
  });

  test("edited work behind a dozen files, and one record of a link that is opened again", async () => {
    const user = await arrive();
    const link = await user.link();
    await edit(user, "12", "5");
    for (let day = 1; day <= 12; day++) {
      await user.drop(`day ${day}.csv`, "Job,Duration,Due\n");
      await user.titled(`day ${day}.csv`);
    }
    for (const _ of [1, 2]) {
      await user.page.goto("about:blank");
      await user.page.goto(link);
      await user.settled(0);
      await user.sees("Saved in this browser");
    }
    await user.press("Open");
    await user.button(/^day 12/).waitFor();
    expect(await user.button(/^week\.csv/).count()).toBe(1);
    await user.press(/^week\.csv/);
    await user.sees("The earlier order, timed again");
    expect(await durations(user)).toEqual([11, 5, 13]);
  });

  test("what a double click or another tab's deleting would take, and asks the browser to keep it too", async () => {
    const user = await visit();
    await user.page.evaluate(() => {
      navigator.storage.persist = async () => document.body.classList.add("asked");
    });
    await user.table("old.csv", ORDERS, 0);
    await user.page.locator("body.asked").waitFor();
    await user.table("shown.csv", ORDERS, 0);
    await user.sees("Saved in this browser, which may still clear it");
    const other = await user.secondTab();
    await other.titled("shown.csv");
    await user.table("week.csv", ORDERS, 0);
    await user.press("See how it was read");
    await user.button("Delete row 2").dblclick();
    expect(await durations(user)).toEqual([12, 13]);

    await user.press("Open");
    await user.sees("open in another tab");
    await user.button("Delete the earlier work").dblclick();
    await user.sees("Delete old.csv? This cannot be undone.");
    await user.press("Yes, delete");
    await user.button(/^old\.csv/).waitFor({ state: "detached" });
    await other.reload();
    await other.titled("shown.csv");
  });

  test("the saved work and the links of the first release", async () => {
    const user = await visit();
    await user.settled();
    await user.sees("Saved in this browser");
    await user.page.evaluate((text) => {
      const withGaps = (key, value) => (key === "cells" ? value.map((cell) => cell ?? undefined) : value);
      return new Promise((resolve) => {
        indexedDB.open("keyval-store").onsuccess = ({ target }) => {
          const store = target.result.transaction("keyval", "readwrite").objectStore("keyval");
          for (const [key, value] of Object.entries(JSON.parse(text, withGaps))) store.put(value, key);
          store.transaction.oncomplete = () => resolve();
        };
      });
    }, JSON.stringify(FIRST_FORM.stored));
    await (await traveller(user))(EAST);
    const [three, orders] = FIRST_FORM.works;
    const shows = async ({ title, problem, result }) => {
      await user.titled(title);
      expect(await user.problem()).toEqual(problem);
      expect(JSON.parse(await user.download("Result JSON"))).toEqual(result);
    };
    for (const _ of ["as it was stored", "as it is stored now"]) {
      await user.reload();
      await shows(orders);
    }
    await user.tab("Orders");
    expect(await user.page.getByLabel("Read Points as").inputValue()).toBe("duration");
    await user.press("Open");
    await user.press(/^Three/);
    await shows(three);
    for (const { title, link, problem } of [orders, three]) {
      await user.page.goto(user.site.url + link);
      await user.titled(title);
      expect({ ...(await user.problem()), planStart: problem.planStart }).toEqual(problem);
    }
  });
});
