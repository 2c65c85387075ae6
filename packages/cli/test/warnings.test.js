// Warnings and profiles through the built command.
import { expect, test } from "vitest";
import { workspace } from "./support.js";

const { punctual, read, write } = workspace();
const WARNING = 'orders.tsv: the point in numbers such as "1.200"';
const ORDERS = `${write("orders.tsv", "Order\tDuration (h)\tDue Date\nA\t1.200\t2027-03-01 02:00")} --plan-start 2027-03-01`;

test("a warning stands below the verdict, survives --quiet, and is in every file", () => {
  const endings = ["json", "csv", "html", "svg"];
  const { status, stdout, stderr } = punctual(
    `solve ${ORDERS} --quiet ${endings.map((one) => `--out plan.${one}`).join(" ")}`,
  );
  expect(status).toBe(0);
  expect(stdout).toContain(`optimal: cost 0\nwarning: ${WARNING}`);
  expect(stderr).toContain(`warning: ${WARNING}`);
  for (const ending of endings) expect(read(`plan.${ending}`)).toContain("the point in numbers");
});

test.each(["time", "bound", "explain", "check"])("%s has it in its JSON", (command) => {
  const plan = command === "check" ? "plan.csv" : "";
  const { stdout, stderr } = punctual(`${command} ${ORDERS} ${plan} --quiet --json`);
  expect([JSON.parse(stdout).warnings[0], stderr]).toEqual(Array(2).fill(expect.stringContaining(WARNING)));
});

test.each(["convert", "methods", "batch --work-limit 1"])("%s shows it", (command) => {
  expect(punctual(`${command} ${ORDERS} --quiet`).stderr).toContain(WARNING);
});

test.each([
  ["no column gives due dates", "Order,Hours\nA,2 h", "--plan-start 2027-03-01"],
  ["the plan starts in the past, on 2020-01-06", "Order,Hours,Due\nA,2,2020-01-06", ""],
])("that %s is said under --quiet, and refused under --strict", (words, table, flags) => {
  const { status, stdout, stderr } = punctual(`solve - ${flags} --quiet --json`, table);
  expect([status, stderr, JSON.parse(stdout).warnings]).toEqual([
    0,
    expect.stringContaining(words),
    [expect.stringContaining(words)],
  ]);
  expect(punctual(`solve - ${flags} --strict`, table)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(words),
  });
});

test("--strict makes it a refusal", () => {
  expect(punctual(`solve ${ORDERS} --strict`)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(WARNING),
  });
});

test("a saved profile reads the next export, gives way to flags, and says when it does not fit", () => {
  write("monday.csv", "Order;Effort;Wanted\nA;90;13/03/2027");
  write("tuesday.csv", "Order;Effort;Wanted\nB;2;01/04/2027");
  write("other.csv", "Order;Effort;Ship\nB;2;01/04/2027");
  const saving =
    "monday.csv --column duration=Effort --column due=Wanted --duration-unit minute --plan-start 2027-03-01";
  expect(punctual(`convert ${saving} --save-profile erp.json`).status).toBe(0);
  expect(read("erp.json")).not.toContain("2027");
  const jobOf = (line) => JSON.parse(punctual(`convert --profile erp.json ${line}`).stdout).jobs[0];
  expect(jobOf("tuesday.csv")).toEqual({ id: "B", duration: "2 min", due: "2027-04-01" });
  expect(jobOf("other.csv --column due=Ship --duration-unit hour").duration).toBe("2 h");
  const { status, stderr } = punctual("solve other.csv --profile erp.json");
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining('erp.json does not fit other.csv: there is no column "Wanted"'),
  ]);
  expect(punctual(`convert ${saving} --save-profile monday.csv`).stderr).toContain("a file that is no profile");
});
