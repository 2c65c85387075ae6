// Exports as planners have them, read without any hint and solved. Each folder's expected.json says what must come out.
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { readProblem } from "../../src/formats/index.ts";
import { solve } from "../../src/index.ts";
import { readTables } from "../../src/tables/index.ts";
import { fixture } from "./support.js";

const FOLDERS = readdirSync(new URL("fixtures/exports", import.meta.url));

/** `args` are those of the command: files, and perhaps a plan start. */
function readingOf(folder, args) {
  if (args[0].endsWith(".fjs")) {
    return { ...readProblem(fixture(`exports/${folder}/${args[0]}`), { fileName: args[0] }), warnings: [] };
  }
  const at = args.indexOf("--plan-start");
  const names = args.filter((arg) => /\.(csv|tsv|xlsx)$/.test(arg));
  const files = names.map((name) => ({ name, content: fixture(`exports/${folder}/${name}`) }));
  return readTables(files, at < 0 ? {} : { planStart: args[at + 1] });
}

/** What the keys of expected.json are compared with. Times are in minutes. */
function outcomeOf({ schedule, timeUnit }) {
  const minutes = (time) => (timeUnit === "second" ? time / 60 : time);
  const byJob = (figureOf) => {
    const jobs = [...new Set(schedule.map(({ job }) => job))];
    const rowsOf = (job) => schedule.filter((row) => row.job === job).sort((a, b) => a.operation - b.operation);
    return Object.fromEntries(jobs.map((job) => [job, figureOf(rowsOf(job))]));
  };
  const ends = byJob((rows) => rows.at(-1).endDate?.slice(0, 16));
  return {
    jobs: Object.keys(ends).sort(),
    operations: byJob((rows) => rows.map(({ start, end }) => minutes(end - start))),
    machines: byJob((rows) => rows.map(({ machine }) => machine)),
    ends,
    lastEnd: Object.values(ends).sort().at(-1),
    order: Object.keys(ends).sort((a, b) => ends[a]?.localeCompare(ends[b])),
    lateMinutes: minutes(schedule.reduce((sum, { tardiness = 0 }) => sum + tardiness, 0)),
  };
}

test.each(FOLDERS)("%s", async (folder) => {
  const file = JSON.parse(fixture(`exports/${folder}/expected.json`));
  const { about, args, jobs, machines = {}, noEndBetween, mustMention, ...expected } = file;
  const { problem, warnings } = readingOf(folder, args);
  if (mustMention) expect(warnings.join("\n"), about).toContain(mustMention);
  else
    expect(
      warnings.filter((warning) => !warning.includes("no column gives due dates")),
      about,
    ).toEqual([]);
  if (!jobs) return;
  const result = await solve(problem, { workLimit: 100, threads: 1 });
  const outcome = outcomeOf(result);
  expect(outcome, about).toMatchObject({ ...expected, jobs: jobs.toSorted() });
  for (const [job, steps] of Object.entries(machines)) {
    for (const [k, allowed] of steps.entries()) expect(allowed).toContain(outcome.machines[job][k]);
  }
  const clocks = result.schedule.map(({ endDate }) => endDate?.slice(11, 16));
  if (noEndBetween) expect(clocks.filter((clock) => clock >= noEndBetween[0] && clock <= noEndBetween[1])).toEqual([]);
});
