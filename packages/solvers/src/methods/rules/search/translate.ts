// Lays the primitives of a plant with rules out in the board's columns.

import type { BoardModel } from "@punctual/core-wasm/board";
import { flattened, floatsOf, intsOf, startsOf } from "../../../model/columns.ts";
import type { Instance } from "../../../model/instance.ts";
import { AMOUNT_MARGIN, type Home, type Mode, type Need, type Rules } from "../../../model/rules.ts";
import { calendarColumns, termsOf } from "../../shop/shared-columns.ts";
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

  const [allModes, arcs] = [flattened(modes), flattened(steps.map((step) => step.arcs))];
  const owners = intsOf(steps, ({ job }) => job);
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
    stepFamily: intsOf(steps, ({ family }) => family),
    stepRelease: floatsOf(steps, ({ release, pinStart }) => (Number.isNaN(pinStart) ? release : pinStart)),
    stepIsPinned: intsOf(steps, ({ pinStart }) => Number(pinStart >= 0)),
    stepIsUnbroken: intsOf(steps, ({ pausable }) => Number(!pausable)),
    stepSize: floatsOf(steps, ({ size }) => size),
    stepPlace,
    stepLead: leadsOf(instance, rules),
    stepKin: kinOf(instance, rules),
    stepModeStart: startsOf(modes),
    stepArcStart: startsOf(steps.map((step) => step.arcs)),
    modeStation: intsOf(allModes, ({ machine }) => machine),
    modeDuration: floatsOf(allModes, ({ duration }) => duration),
    modeHandover: floatsOf(allModes, ({ handover }) => handover),
    modeSetup: floatsOf(allModes, ({ setup }) => setup),
    modeBarsSetup: intsOf(allModes, ({ setters }) => Number(setters.some(exceeds))),
    modeWorkCalendar: intsOf(allModes, ({ workCalendar }) => workCalendar),
    modeSetupCalendar: intsOf(allModes, ({ setupCalendar }) => setupCalendar),
    arcFrom: intsOf(arcs, ({ from }) => from),
    arcMinWait: floatsOf(arcs, ({ minWait }) => minWait),
    arcMaxWait: floatsOf(arcs, ({ maxWait }) => maxWait),
    arcWeight: floatsOf(arcs, ({ waitWeight }) => waitWeight),
    stationKind: intsOf(stations, ({ kind }) => KINDS.indexOf(kind)),
    stationAvailableFrom: floatsOf(stations, ({ availableFrom }) => availableFrom),
    stationCapacity: floatsOf(stations, ({ batchCapacity }) => batchCapacity + AMOUNT_MARGIN / 2),
    stationCostRate: floatsOf(stations, ({ costRate }) => costRate),
    stationFamily: intsOf(stations, ({ initialFamily }) => initialFamily),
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
  const homes: { home: Home; step: number; mode: number }[] = [];
  for (const [step, { home }] of (movePrices ? steps : []).entries()) {
    const mode = home ? modes[step].findIndex(({ machine }) => machine === home.machine) : -1;
    if (home && mode >= 0) homes.push({ home, step, mode });
  }
  homes.sort((first, second) => first.home.rank - second.home.rank);
  return {
    homeStep: intsOf(homes, ({ step }) => step),
    homeMode: intsOf(homes, ({ mode }) => mode),
    homeStart: floatsOf(homes, ({ home }) => home.start),
    homeSetupStart: floatsOf(homes, ({ home }) => home.setupStart),
    homeRemounts: intsOf(homes, ({ home }) => Number(home.remount)),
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
    modeSetupRow: intsOf(modes, ({ machine, setupClass }) => rowOf(stations[machine].table, setupClass)),
    modeSetupColumn: intsOf(modes, ({ setupClass }) => setupClass),
    stationSetupRow: intsOf(stations, ({ table, initialClass }) => rowOf(table, initialClass)),
  };
}
