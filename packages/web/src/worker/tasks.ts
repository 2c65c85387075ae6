// What the page may ask of a worker. No task keeps any state, so a worker may be ended at any time.
import type { TaskContext } from "../shared/protocol.ts";
import { openExample, openFiles } from "./opening.ts";
import { read } from "./reading.ts";
import { solvePlan } from "./solving.ts";

/** A task whose code is fetched on first use. */
function lazy<Input, Report, Output>(load: () => Promise<(input: Input, context: TaskContext<Report>) => Output>) {
  return async (input: Input, context: TaskContext<Report>): Promise<Awaited<Output>> =>
    await (await load())(input, context);
}

export const TASKS = {
  openExample,
  openFiles,
  read,
  solve: solvePlan,
  addTables: lazy(async () => (await import("./tables.ts")).addTables),
  move: lazy(async () => (await import("./moving.ts")).move),
  pin: lazy(async () => (await import("./pinning.ts")).pin),
  explain: lazy(async () => (await import("./explaining.ts")).explainJob),
  explainClash: lazy(async () => (await import("./explaining.ts")).explainClash),
  write: lazy(async () => (await import("./writing.ts")).write),
  packLink: lazy(async () => (await import("./link.ts")).packLink),
  openLink: lazy(async () => (await import("./link.ts")).openLink),
};
