// Opening, reading, typing and downloading the orders, in a browser.
import { readTables } from "@punctual/solvers/tables";
import { describe, expect, test } from "vitest";
import { browserPath } from "./support/browser.js";
import { fileOf, useBrowser } from "./support/page.js";

const ORDERS = "Order,Duration (h),Due Date\nA,2,2047-03-04 10:00\nB,3,2047-03-04 13:00\n";
const SHIFTS = "Days,From,To\nMon-Fri,06:00,14:00\n";

async function add(user, file) {
  await user.press("Add a table");
  await user.page.getByRole("dialog").locator("input[type=file]").setInputFiles(file);
}

const shown = (user, name) => user.page.getByRole("grid", { name, exact: true }).waitFor();

/** From the cell that has the focus, as a typist does: Tab between cells, and Enter after a row. */
async function typeRows({ page }, ...rows) {
  await page.locator('[role="grid"]:focus').waitFor();
  for (const row of rows) {
    for (const [index, text] of row.entries()) {
      await page.keyboard.press("Enter");
      await page.keyboard.insertText(text);
      await page.keyboard.press(index === row.length - 1 ? "Enter" : "Tab");
    }
  }
}

describe.skipIf(!browserPath)("the orders", () => {
  const visit = useBrowser();
  const arrive = async () => {
    const user = await visit();
    await user.table("orders.csv", ORDERS, 0);
    await user.tab("Orders");
    return user;
  };

  test("are shown as they were read before any verdict, and the answers serve the next export", async () => {
    const user = await visit();
    const { page } = user;
    await user.settled("17.25");
    const exported = (titles, rows) => `${titles}Order,Duration,Zusage,Zusage\n${rows}Total,7,,\n`;
    await user.drop("monday.csv", exported("Order,Duration\nAll,1\n", "A,4,1,4\nB,3,2,5\n"));
    const dialog = page.getByRole("dialog", { name: "How monday.csv was read" });
    await dialog.getByLabel("Header row").selectOption("1");
    await dialog.getByRole("row", { name: /^A Order All/ }).waitFor();
    await dialog.getByLabel("Header row").selectOption("3");
    await dialog.getByText(/No column gives due dates.*choose “due date” in the menu/).waitFor();
    await dialog.getByText("Left out: the 2 rows above the header in row 3, the total in row 6.").waitFor();
    await user.titled("Paint line");
    await dialog.getByLabel("Read Zusage as").last().selectOption({ label: "due date" });
    await user.sees("Nothing is in doubt: there are 2 orders to plan.");
    expect((await dialog.locator("option").allTextContents()).filter((text) => /[a-z][A-Z]/.test(text))).toEqual([]);
    await user.press("Plan");
    await user.settled(2);
    await expect
      .poll(
        async () => {
          await user.press("Open");
          await user.sees("Work stays here");
          const count = await user.button("Forget the answers for 1 export").count();
          await user.press("Close");
          return count;
        },
        { timeout: 60_000 },
      )
      .toBe(1);

    await user.reload();
    await user.table("tuesday.csv", exported("Tuesday\n", "C,5,1,5\nD,2,2,6\n"), 1);
    await user.sees("read like the last export of its kind");
    await user.press("Open");
    await user.press("Forget the answers for 1 export");
    await user.button(/^Forget/).waitFor({ state: "detached" });
    await user.drop("wednesday.csv", exported("", "C,5,1,5\nD,2,2,6\n"));
    await user.sees("How wednesday.csv was read");
  });

  test("have a menu for each column alone, also beside a sheet with the same header", async () => {
    const user = await visit();
    await user.choose(
      fileOf("orders.csv", "Order,Duration,Due,Machine\nA,4,4,Saw\nB,3,3,Mill\n"),
      fileOf("machines.csv", "Machine,Available From\nSaw,1\nMill,2\n"),
    );
    await user.titled("orders.csv");
    await user.tab("Orders");
    await user.page.getByLabel("Read Machine as").selectOption({ label: "set aside" });
    await user.type("A", "C");
    await user.page
      .getByRole("columnheader", { name: /^Machine/ })
      .locator("span")
      .dblclick();
    await user.page.getByLabel("Cell", { exact: true }).fill("Resource");
    await user.page.keyboard.press("Enter");
    const { machines, jobs } = await user.problem();
    expect(machines.map(({ id }) => id)).toEqual(["Saw", "Mill"]);
    expect(jobs[0]).toEqual({ id: "C", duration: 4, due: 4, details: { Resource: "Saw" } });
  });

  test("download as a workbook that is the same problem, here, in a link and for the command", async () => {
    const user = await visit();
    const { page } = user;
    await user.choose(
      fileOf("orders.csv", "Order\tPoints\tDue Date\nA\t1.200\t2047-03-04 10:00\n"),
      fileOf("plant north export of the year 2047 - holidays.csv", "Date\n2047-03-01\n"),
    );
    await page.getByLabel("Read Points as").selectOption("duration");
    await page.getByLabel("Unit of durations").selectOption("minute");
    await page.getByLabel("Decimal mark").selectOption("comma");
    await user.press("Plan");
    await user.titled("orders.csv");
    const problem = await user.problem();
    expect(problem).toMatchObject({ holidays: ["2047-03-01"], jobs: [{ duration: "20 h" }] });
    const content = await user.download("All sheets XLSX");
    expect(readTables([{ content }], { openedOn: "2040-01-01" }).problem).toEqual(problem);
    await user.table("again.xlsx", content);
    expect(await user.problem()).toEqual(problem);
    const link = await user.link();
    await page.goto(link);
    await user.sees("Opened the link");
    expect(await user.problem()).toEqual(problem);
  });

  test("take a dropped table of shifts, ask before one is replaced, and let one be removed", async () => {
    const user = await arrive();
    const hours = async () => (await user.problem()).shifts?.map(({ from, to }) => `${from}-${to}`);
    await user.drop("shifts.csv", SHIFTS);
    await user.sees("shifts.csv seems to hold shifts, and no orders.");
    await user.press("Add");
    await shown(user, "shifts.csv");
    await user.type("06:00", "05:00");
    await add(user, fileOf("shifts.csv", "Days,From,To\nSat,8,5\n"));
    await user.press("Keep both");
    await shown(user, "2 shifts.csv");
    await user.sees(/run from 08:00 through the night to 05:00; write "17:00"/);
    expect(await hours()).toEqual(["05:00-14:00", "08:00-05:00"]);
    await user.press("Remove the table");
    expect(await hours()).toEqual(["05:00-14:00"]);
    await add(user, fileOf("shifts.csv", SHIFTS));
    await user.press("Replace it");
    await user.cell("06:00").waitFor();
    expect(await hours()).toEqual(["06:00-14:00"]);
  });

  test("keep their edits and added tables when the encoding is changed", async () => {
    const user = await visit();
    await user.table("polish.csv", Buffer.from(ORDERS.replace("A,", "\xa3uk,"), "latin1"), 0);
    await user.tab("Orders");
    await user.type("B", "Zoë £");
    await add(user, fileOf("shifts.csv", SHIFTS));
    await shown(user, "shifts.csv");
    await user.page.getByLabel("Encoding").selectOption("Central European");
    await user.press("polish.csv");
    await user.cell("Łuk").waitFor();
    const { jobs, shifts } = await user.problem();
    expect([jobs.map(({ id }) => id), shifts.length]).toEqual([["Łuk", "Zoë £"], 1]);
  });

  test("have the focus on a bad cell, which typing replaces", async () => {
    const user = await visit();
    await user.choose(fileOf("bad.csv", "Job,Duration,Due\nA,4,4\nB,soon,7\nC,1,8\nD,later,10\n"));
    await user.press("Open and correct");
    await user.page.locator('[role="grid"]:focus').waitFor();
    await user.page.keyboard.type("3\n");
    await user.press("Next of 1 error");
    await user.page.locator('[role="grid"]:focus').waitFor();
    await user.page.keyboard.type("never\n");
    await user.sees(/is "never"/);
    await user.press("Next of 1 error");
    await user.cell("never").click();
    await user.page.keyboard.type("2\n");
    expect((await user.problem()).jobs.map(({ duration }) => duration)).toEqual([4, 3, 1, 2]);
  });

  test("can be typed and pasted from nothing, with the whole plant", async () => {
    const user = await visit();
    await user.press("Open");
    await user.press("Start an empty table");
    await shown(user, "New orders");
    await user.paste("A\t\t2047-03-05 12:00\t1\t5\t\tWhite\nB\t2 h\t2047-03-05 12:00\t1\t5\tPress\tBlack\tMould\n");
    await user.cell("Black").waitFor();
    await user.titled("New orders");
    const begin = async (name) => {
      await user.press("Add a table");
      await user.page
        .getByRole("dialog")
        .getByRole("button", { name: new RegExp(`^${name}`) })
        .click();
      await shown(user, name);
    };
    const tables = {
      Routings: [
        ["A", "10", "Press", "1 h", "Mould"],
        ["A", "20", "Lathe", "30 min"],
      ],
      Crews: [["Setters", "1"]],
      Machines: [["Press", "", "", "Setters"], ["Lathe"]],
      Shifts: [["Mon-Fri", "06:00", "14:00"]],
      Overtime: [["2047-03-02", "06:00", "12:00"]],
      Changeovers: [["*", "*", "15"]],
      Tools: [["Mould", "2"]],
    };
    for (const [name, rows] of Object.entries(tables)) {
      await begin(name);
      await typeRows(user, ...rows);
    }
    await begin("Holidays");
    await user.paste("Reason\tFrom\nFair\t2047-03-04\n");
    await user.cell("Fair").waitFor();
    await user.press("Solve");
    await user.settled();
    expect(await user.problem()).toMatchObject({
      machines: [{ id: "Press", setupUses: { Setters: 1 } }, { id: "Lathe" }],
      shifts: [{ from: "06:00", to: "14:00" }, { date: "2047-03-02" }],
      holidays: ["2047-03-04"],
      resources: [{ id: "Setters" }, { id: "Mould", capacity: 2 }],
      setups: { families: ["White", "Black"] },
      jobs: [{ operations: [{ uses: { Mould: 1 } }, { machine: "Lathe" }] }, { id: "B" }],
    });
  });
});
