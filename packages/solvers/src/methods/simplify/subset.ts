import type { DueColumns, Tables } from "../../model/instance.ts";

type Column = Float64Array | Int32Array | Uint8Array;

function picked<Values extends Column>(values: Values, indices: Int32Array): Values {
  const entries = values.slice(0, indices.length);
  indices.forEach((index, place) => {
    entries[place] = values[index];
  });
  return entries as Values;
}

/** For owners whose entries lie in a row: the entries of those that are kept, and where each one's now begin. */
function ranges(starts: Int32Array, owners: Int32Array): { starts: Int32Array; entries: Int32Array } {
  const entries: number[] = [];
  const kept = new Int32Array(owners.length + 1);
  owners.forEach((owner, place) => {
    for (let entry = starts[owner]; entry < starts[owner + 1]; entry++) entries.push(entry);
    kept[place + 1] = entries.length;
  });
  return { starts: kept, entries: Int32Array.from(entries) };
}

function pickedDues({ dueFrom, dueTo, earlyWeight, tardyWeight }: DueColumns, indices: Int32Array): DueColumns {
  const pick = (values: Float64Array): Float64Array => picked(values, indices);
  return { dueFrom: pick(dueFrom), dueTo: pick(dueTo), earlyWeight: pick(earlyWeight), tardyWeight: pick(tardyWeight) };
}

/** The tables with only these jobs, which rise and have no links to the others, and the old number of each operation. */
export function withJobs(tables: Tables, kept: Int32Array): { tables: Tables; operations: Int32Array } {
  const { jobs, operations, curves } = tables;
  const places = new Int32Array(tables.jobCount).fill(-1);
  for (const [place, job] of kept.entries()) places[job] = place;
  const [steps, points, links] = [jobs.operationStart, jobs.curveStart, jobs.predecessorStart].map((starts) =>
    ranges(starts, kept),
  );
  const options = ranges(operations.optionStart, steps.entries);
  return {
    operations: steps.entries,
    tables: {
      ...tables,
      jobCount: kept.length,
      jobs: {
        ...pickedDues(jobs, kept),
        release: picked(jobs.release, kept),
        deadline: picked(jobs.deadline, kept),
        completionWeight: picked(jobs.completionWeight, kept),
        rejectCost: picked(jobs.rejectCost, kept),
        setupClass: picked(jobs.setupClass, kept),
        pinMachine: picked(jobs.pinMachine, kept),
        pinStart: picked(jobs.pinStart, kept),
        pausable: picked(jobs.pausable, kept),
        operationStart: steps.starts,
        curveStart: points.starts,
        predecessorStart: links.starts,
        predecessors: links.entries.map((link) => places[jobs.predecessors[link]]),
        topologicalOrder: jobs.topologicalOrder.map((job) => places[job]).filter((place) => place >= 0),
      },
      curves: {
        time: picked(curves.time, points.entries),
        cost: picked(curves.cost, points.entries),
        slope: picked(curves.slope, points.entries),
      },
      operations: {
        optionStart: options.starts,
        optionMachine: picked(operations.optionMachine, options.entries),
        optionDuration: picked(operations.optionDuration, options.entries),
        dues: operations.dues && pickedDues(operations.dues, steps.entries),
      },
    },
  };
}
