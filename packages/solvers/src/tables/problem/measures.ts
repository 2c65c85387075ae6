// Orders that are counted in a weight or a length, to go with a rate such as kg/h or m/min.
import { show } from "../../model/input-error.ts";
import type { Column } from "../columns.ts";
import { holds } from "../recognition.ts";
import type { WorkTable } from "./spans.ts";

const MASSES: [string, RegExp][] = [
  ["kg", /(?<![a-z])kgs?(?![a-z])/i],
  ["lb", /(?<![a-z])lbs?(?![a-z])/i],
  ["t", /(?<![a-z])(?:t|tons?|tonnes?|tonnen)(?![a-z])/i],
];

function massesOf(table: WorkTable, column: Column): string[] {
  const text = [column.header, ...table.sample(column)].join(" ");
  return MASSES.filter(([, pattern]) => pattern.test(text)).map(([name]) => name);
}

/** Without a column of quantities, the only one in the rate's kind of unit gives them. Units are not converted. */
export function settleMeasures(jobs: WorkTable, work: WorkTable): void {
  const { rate } = work.columns;
  if (!rate) return;
  const kind = rate.words.find((word) => word === "mass" || word === "measure") ?? "";
  const [only, other] = jobs.free.filter((one) => one.words.includes(kind) && holds(jobs.sample(one), "number"));
  if (only && !other && !jobs.columns.quantity && !work.columns.quantity && !work.columns.duration)
    jobs.bind("quantity", only);
  const { quantity } = jobs.columns;
  const units = new Set(quantity && [...massesOf(jobs, quantity), ...massesOf(work, rate)]);
  if (!quantity || units.size < 2 || work.columns.duration) return;
  jobs.refuse(
    `the columns ${show(quantity.header)} and ${show(rate.header)} count in ${[...units].join(" and ")}; convert them to one unit`,
  );
}
