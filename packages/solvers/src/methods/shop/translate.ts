// The one place where features become the engine's primitives: windows, modes, arcs, machines and cost terms.
import type { CalendarColumns, ShopModel } from "@punctual/core-wasm/shop";
import { ownersOf } from "../../model/costs.ts";
import { ANY_MACHINE, type Instance } from "../../model/instance.ts";
import type { Stretch } from "../../model/stretches.ts";
import { calendarColumns, termsOf } from "./shared-columns.ts";

type Part<Prefix extends string> = Pick<ShopModel, Extract<keyof ShopModel, `${Prefix}${string}`>>;

/** None if a pin leaves some operation without a machine. O(operations + modes + links + breaks + setup entries). */
export function translate(instance: Instance): ShopModel | undefined {
  const { jobs, machines, setups, idle } = instance;
  const owners = ownersOf(instance);
  const modes = modesOf(instance, owners);
  const hasCommonOrder = instance.permutation && machines.length > 1;
  return (
    modes && {
      factoryCount: instance.factoryCount,
      horizon: instance.horizon,
      takesMaximum: Number(instance.aggregate === "max"),
      allowsIdle: Number(idle),
      hasCommonOrder: Number(hasCommonOrder),
      ordersTies: Number((setups.classCount > 1 || !idle || hasCommonOrder) && modes.modeDuration.includes(0)),
      quoteWeight: instance.quoteWeight ?? 0,
      jobOperationStart: jobs.operationStart,
      jobRejectCost: jobs.rejectCost,
      jobsInOrder: jobs.topologicalOrder,
      ...windowsOf(instance, owners),
      ...modes,
      ...arcsOf(instance),
      ...termsOf(instance, owners),
      ...changeoversOf(instance, owners),
      ...calendarsOf(instance),
    }
  );
}

function windowsOf(
  { jobs, jobCount, features }: Instance,
  owners: Int32Array,
): Part<"operationRelease" | "operationLatestStart" | "operationDeadline" | "operationIsUnbroken"> {
  const operationRelease = new Float64Array(owners.length);
  const operationLatestStart = new Float64Array(owners.length).fill(Infinity);
  const operationDeadline = operationLatestStart.slice();
  for (let job = 0; job < jobCount; job++) {
    const first = jobs.operationStart[job];
    operationRelease[first] = Math.max(jobs.release[job], jobs.pinStart[job] || 0);
    if (jobs.pinStart[job] >= 0) operationLatestStart[first] = jobs.pinStart[job];
    operationDeadline[jobs.operationStart[job + 1] - 1] = jobs.deadline[job];
  }
  const hasBreaks = features.includes("breaks");
  const operationIsUnbroken = owners.map((job) => Number(hasBreaks && !jobs.pausable[job]));
  return { operationRelease, operationLatestStart, operationDeadline, operationIsUnbroken };
}

function modesOf({ jobs, operations }: Instance, owners: Int32Array): Part<"mode" | "operationModeStart"> | undefined {
  const { optionStart, optionMachine, optionDuration } = operations;
  const operationModeStart = new Int32Array(owners.length + 1);
  const [modeMachine, modeDuration] = [optionMachine.slice(), optionDuration.slice()];
  let count = 0;
  for (const [operation, job] of owners.entries()) {
    const pinned = operation === jobs.operationStart[job] ? jobs.pinMachine[job] : ANY_MACHINE;
    for (let option = optionStart[operation]; option < optionStart[operation + 1]; option++) {
      const machine = optionMachine[option] === ANY_MACHINE ? pinned : optionMachine[option];
      if (pinned !== ANY_MACHINE && machine !== pinned) continue;
      modeMachine[count] = machine;
      modeDuration[count++] = optionDuration[option];
    }
    if (count === operationModeStart[operation]) return undefined;
    operationModeStart[operation + 1] = count;
  }
  return {
    operationModeStart,
    modeMachine: modeMachine.subarray(0, count),
    modeDuration: modeDuration.subarray(0, count),
  };
}

function arcsOf({ jobs, jobCount }: Instance): Part<"arc"> {
  const { operationStart, predecessorStart, predecessors } = jobs;
  const arcFrom = new Int32Array(operationStart[jobCount] - jobCount + predecessors.length);
  const arcTo = arcFrom.slice();
  let count = 0;
  const addArc = (from: number, to: number): void => {
    arcFrom[count] = from;
    arcTo[count++] = to;
  };
  for (let job = 0; job < jobCount; job++) {
    for (let link = predecessorStart[job]; link < predecessorStart[job + 1]; link++) {
      addArc(operationStart[predecessors[link] + 1] - 1, operationStart[job]);
    }
    for (let next = operationStart[job] + 1; next < operationStart[job + 1]; next++) addArc(next - 1, next);
  }
  return { arcFrom, arcTo };
}

/** Row 0 has the initial changeovers. Without a matrix, one row of zeros serves all classes. */
function changeoversOf(
  { setups, jobs, machines }: Instance,
  owners: Int32Array,
): Part<"setup" | "operationSetup" | "machineSetupRow"> {
  const { classCount } = setups;
  const hasMatrix = setups.times.length + setups.costs.length > 0;
  const rowOf = (setupClass: number): number => classCount * (hasMatrix ? setupClass + 1 : Number(setupClass >= 0));
  const tableOf = (initial: Float64Array, matrix: Float64Array): Float64Array => {
    if (initial.length + matrix.length === 0) return matrix;
    const table = new Float64Array(rowOf(classCount - 1) + classCount);
    table.set(initial);
    table.set(matrix, classCount);
    return table;
  };
  return {
    setupTimes: tableOf(setups.initialTimes, setups.times),
    setupCosts: tableOf(setups.initialCosts, setups.costs),
    operationSetupRow: owners.map((job) => rowOf(jobs.setupClass[job])),
    operationSetupColumn: owners.map((job) => jobs.setupClass[job]),
    machineSetupRow: Int32Array.from(machines, ({ initialClass }) => rowOf(initialClass)),
  };
}

function calendarsOf({ machines }: Instance): CalendarColumns & Part<"machineCalendar" | "machineAvailableFrom"> {
  const known = new Map<string, number>();
  const calendars: Stretch[][] = [];
  const machineCalendar = Int32Array.from(machines, ({ breaks }) => {
    const key = String(breaks);
    if (!known.has(key)) known.set(key, calendars.push(breaks) - 1);
    return known.get(key) as number;
  });
  return {
    machineCalendar,
    machineAvailableFrom: Float64Array.from(machines, ({ availableFrom }) => availableFrom),
    ...calendarColumns(calendars),
  };
}
