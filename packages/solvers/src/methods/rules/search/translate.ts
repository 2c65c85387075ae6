// Lays the primitives of a plant with rules out in the board's columns.
import type { BoardModel } from "@punctual/core-wasm/board";
import type { Instance } from "../../../model/instance.ts";
import { AMOUNT_MARGIN, type Mode, type Need, type Rules } from "../../../model/rules.ts";
import { calendarColumns, startsOf, termsOf } from "../../shop/shared-columns.ts";
import { resourceColumns } from "./resource-columns.ts";
import { kinOf, leadsOf, scalesOf } from "./scales.ts";

type Part<Prefix extends string> = Pick<BoardModel, Extract<keyof BoardModel, `${Prefix}${string}`>>;

export interface Translation {
  model: BoardModel;
  /** By step: the modes that the board knows, in its order. */
  modes: Mode[][];
}

const KINDS = ["sequence", "batches", "unlimited"];

/**
 * None if a job that must run has a step without a usable mode. With `order`, just the jobs in it run, and each machine
 * keeps to it. O(modes + arcs + breaks + setup entries), and the sort of each family.
 */
export function translate(instance: Instance, rules: Rules, order?: Int32Array): Translation | undefined {
  const { jobs } = instance;
  const { steps, stations } = rules;
  const exceeds = ({ resource, amount }: Need): boolean => amount > rules.resources[resource].capacity + AMOUNT_MARGIN;
  const isUsable = ({ machine, tools, crews, duration }: Mode, size: number): boolean =>
    size <= stations[machine].batchCapacity + AMOUNT_MARGIN &&
    !tools.some(exceeds) &&
    (duration === 0 || !crews.some(exceeds));

  const stepPlace = new Int32Array(steps.length);
  const jobRejectCost = jobs.rejectCost.slice();
  const isGiven = new Uint8Array(steps.length).fill(order ? 0 : 1);
  order?.forEach((step, place) => {
    [stepPlace[step], isGiven[step]] = [place, 1];
    jobRejectCost[steps[step].job] = Infinity;
  });
  const modes = steps.map((step, index) =>
    isGiven[index] ? step.modes.filter((mode) => isUsable(mode, step.size)) : [],
  );
  if (steps.some(({ job }, index) => modes[index].length === 0 && jobRejectCost[job] === Infinity)) return undefined;

  const [allModes, arcs] = [modes.flat(), steps.flatMap((step) => step.arcs)];
  const owners = Int32Array.from(steps, ({ job }) => job);
  const model: BoardModel = {
    horizon: instance.horizon,
    takesMaximum: Number(instance.aggregate === "max"),
    makespanWeight: rules.makespanWeight,
    ...scalesOf(instance, rules),
    jobStepStart: jobs.operationStart,
    jobRejectCost,
    jobDeadline: jobs.deadline,
    jobTail: rules.tails,
    jobMovePrice: rules.movePrices ?? new Float64Array(instance.jobCount),
    ...homeColumns(rules, modes),
    stepFamily: Int32Array.from(steps, ({ family }) => family),
    stepRelease: Float64Array.from(steps, ({ release, pinStart }) => (Number.isNaN(pinStart) ? release : pinStart)),
    stepIsPinned: Int32Array.from(steps, ({ pinStart }) => Number(pinStart >= 0)),
    stepIsUnbroken: Int32Array.from(steps, ({ pausable }) => Number(!pausable)),
    stepSize: Float64Array.from(steps, ({ size }) => size),
    stepPlace,
    stepLead: leadsOf(instance, rules),
    stepKin: kinOf(instance, rules),
    stepModeStart: startsOf(modes),
    stepArcStart: startsOf(steps.map((step) => step.arcs)),
    modeStation: Int32Array.from(allModes, ({ machine }) => machine),
    modeDuration: Float64Array.from(allModes, ({ duration }) => duration),
    modeHandover: Float64Array.from(allModes, ({ handover }) => handover),
    modeSetup: Float64Array.from(allModes, ({ setup }) => setup),
    modeBarsSetup: Int32Array.from(allModes, ({ setters }) => Number(setters.some(exceeds))),
    modeWorkCalendar: Int32Array.from(allModes, ({ workCalendar }) => workCalendar),
    modeSetupCalendar: Int32Array.from(allModes, ({ setupCalendar }) => setupCalendar),
    arcFrom: Int32Array.from(arcs, ({ from }) => from),
    arcMinWait: Float64Array.from(arcs, ({ minWait }) => minWait),
    arcMaxWait: Float64Array.from(arcs, ({ maxWait }) => maxWait),
    arcWeight: Float64Array.from(arcs, ({ waitWeight }) => waitWeight),
    stationKind: Int32Array.from(stations, ({ kind }) => KINDS.indexOf(kind)),
    stationAvailableFrom: Float64Array.from(stations, ({ availableFrom }) => availableFrom),
    stationCapacity: Float64Array.from(stations, ({ batchCapacity }) => batchCapacity + AMOUNT_MARGIN / 2),
    stationCostRate: Float64Array.from(stations, ({ costRate }) => costRate),
    stationFamily: Int32Array.from(stations, ({ initialFamily }) => initialFamily),
    ...changeoverColumns(rules, allModes),
    ...resourceColumns(instance, rules, modes, exceeds),
    ...termsOf(instance, owners),
    ...calendarColumns(rules.calendars),
  };
  // The board takes a pin for a release that is also a latest start, and so cannot see a later release.
  if (steps.some(({ release, pinStart }) => release > pinStart)) return undefined;
  return { model, modes };
}

/** A home on a machine that the board does not know for the step is none. */
function homeColumns({ steps, movePrices }: Rules, modes: Mode[][]): Part<"home"> {
  const homes = (movePrices ? steps : [])
    .flatMap(({ home }, step) =>
      home ? { home, step, mode: modes[step].findIndex(({ machine }) => machine === home.machine) } : [],
    )
    .filter(({ mode }) => mode >= 0)
    .sort((first, second) => first.home.rank - second.home.rank);
  return {
    homeStep: Int32Array.from(homes, ({ step }) => step),
    homeMode: Int32Array.from(homes, ({ mode }) => mode),
    homeStart: Float64Array.from(homes, ({ home }) => home.start),
    homeSetupStart: Float64Array.from(homes, ({ home }) => home.setupStart),
    homeRemounts: Int32Array.from(homes, ({ home }) => Number(home.remount)),
  };
}

/** All tables in one. Each has its initial changeovers as row 0. Without a matrix, one row of zeros serves all classes. */
function changeoverColumns(
  { changeovers, stations }: Rules,
  modes: Mode[],
): Part<"setup" | "modeSetupRow" | "modeSetupColumn" | "stationSetupRow"> {
  const hasMatrix = changeovers.map(
    ({ times, costs, forbidden }) => times.length + costs.length + forbidden.length > 0,
  );
  const offsets = startsOf(
    changeovers.map(({ classCount }, table) => ({ length: classCount * (hasMatrix[table] ? classCount + 1 : 2) })),
  );
  const [setupTimes, setupCosts] = [0, 1].map(() => new Float64Array(offsets[changeovers.length]));
  changeovers.forEach(({ classCount, times, costs, initialTimes, initialCosts, forbidden }, table) => {
    const [first, matrix] = [offsets[table], offsets[table] + classCount];
    setupTimes.set(initialTimes, first);
    setupCosts.set(initialCosts, first);
    setupTimes.set(times, matrix);
    setupCosts.set(costs, matrix);
    for (const [entry, isForbidden] of forbidden.entries()) if (isForbidden) setupCosts[matrix + entry] = Infinity;
  });
  const rowOf = (table: number, setupClass: number): number =>
    offsets[table] + changeovers[table].classCount * (hasMatrix[table] ? setupClass + 1 : Number(setupClass >= 0));
  return {
    setupTimes,
    setupCosts,
    modeSetupRow: Int32Array.from(modes, ({ machine, setupClass }) => rowOf(stations[machine].table, setupClass)),
    modeSetupColumn: Int32Array.from(modes, ({ setupClass }) => setupClass),
    stationSetupRow: Int32Array.from(stations, ({ table, initialClass }) => rowOf(table, initialClass)),
  };
}
