// The tasks that open, read and write orders.
import { lazy } from "./lazy.ts";
import { openExample, openFiles } from "./opening.ts";
import { read } from "./reading.ts";

export const ORDER_TASKS = {
  openExample,
  openFiles,
  read,
  reopen: lazy(async () => (await import("./reopening.ts")).reopen),
  kindOf: lazy(async () => (await import("./export-kinds.ts")).kindOf),
  withEncoding: lazy(async () => (await import("./recoding.ts")).withEncoding),
  addTables: lazy(async () => (await import("./tables.ts")).addTables),
  write: lazy(async () => (await import("./writing.ts")).write),
  packLink: lazy(async () => (await import("./link.ts")).packLink),
  openLink: lazy(async () => (await import("./link.ts")).openLink),
};
