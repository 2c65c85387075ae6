// Cost terms and calendars, in the columns that both kernels of the shop engine take.

import type { CalendarColumns, TermColumns } from "@punctual/core-wasm/shop";
import { flattened, floatsOf, startsOf } from "../../model/columns.ts";
import type { DueColumns, Instance } from "../../model/instance.ts";
import type { Stretch } from "../../model/stretches.ts";

const PENALTIES = ["linear", "squared", "count"];

/** An operation's own due date is one term, and all that its job pays is another on the job's last operation. */
export function termsOf(instance: Instance, owners: Int32Array): TermColumns {
  const { jobs, curves, operations, quoteWeight } = instance;
  const operationTermStart = new Int32Array(owners.length + 1);
  const terms: { dues: DueColumns; index: number }[] = [];
  owners.forEach((job, operation) => {
    const { dues } = operations;
    if (dues && dues.earlyWeight[operation] + dues.tardyWeight[operation] > 0) terms.push({ dues, index: operation });
    if (owners[operation + 1] !== job) terms.push({ dues: jobs, index: job });
    operationTermStart[operation + 1] = terms.length;
  });
  const due = (name: keyof DueColumns): Float64Array => floatsOf(terms, ({ dues, index }) => dues[name][index]);
  const ofJobs = (entryOf: (job: number) => number): number[] =>
    terms.map(({ dues, index }) => (dues === jobs ? entryOf(index) : 0));
  return {
    penalty: PENALTIES.indexOf(instance.penalty),
    operationTermStart,
    termDueFrom: due("dueFrom"),
    termDueTo: due("dueTo"),
    termEarlyWeight: due("earlyWeight"),
    termTardyWeight: due("tardyWeight"),
    termSlope: new Float64Array(ofJobs((job) => jobs.completionWeight[job])),
    termFollowsQuote: new Int32Array(ofJobs(() => Number(quoteWeight !== null))),
    termCurveFrom: new Int32Array(ofJobs((job) => jobs.curveStart[job])),
    termCurveTo: new Int32Array(ofJobs((job) => jobs.curveStart[job + 1])),
    curveTime: curves.time,
    curveCost: curves.cost,
    curveSlope: curves.slope,
  };
}

export function calendarColumns(calendars: Stretch[][]): CalendarColumns {
  const real = calendars.map((breaks) => breaks.filter(([from, to]) => from < to));
  return {
    calendarBreakStart: startsOf(real),
    breakFrom: floatsOf(flattened(real), ([from]) => from),
    breakTo: floatsOf(flattened(real), ([, to]) => to),
  };
}
