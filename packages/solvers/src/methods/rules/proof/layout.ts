// The discrete choices of a schedule, made one at a time: which jobs run, where each step stands, and the remounts.
import { AMOUNT_MARGIN, type Mode, type Run } from "../../../model/rules.ts";
import type { Plant } from "./end-cost.ts";
import { Openings } from "./openings.ts";
import type { Gap } from "./time-network.ts";

export type Fate = "runs" | "rejected" | "open";

/** Makes a choice, and returns what takes it back. */
export type Decision = () => () => void;

/** A step in a mode that some schedule may use. */
export interface Option extends Run {
  position: number;
  /** It cannot start before this tick. */
  opening: number;
}

/** What a machine does at one time: one step, or a batch. The first stands for all in changeovers and needs. */
export type Load = Option[];

/**
 * Steps are placed in a fixed order, each at any position among those that its machine has so far. So every layout is
 * met once, and the steps that weigh most meet one another first. Under a given order they are only appended.
 */
export class Layout {
  readonly openings: Openings;
  /** By step. */
  readonly options: Option[][];
  readonly placed: (Option | undefined)[];
  /** By step; undefined until it is decided. */
  readonly remounts: (boolean | undefined)[];
  /** By machine, in order. On an unlimited machine the order means nothing. */
  readonly loads: Load[][];
  /** What the splits have added. */
  readonly gaps: Gap[] = [];
  private readonly queue: number[];
  /** For each machine, the last before it that no schedule can tell from it. */
  private readonly twins: (number | undefined)[];

  constructor(
    private readonly plant: Plant,
    readonly fates: Fate[],
    readonly order?: Int32Array,
  ) {
    const { steps, stations } = plant.rules;
    this.openings = new Openings(plant.rules);
    this.options = steps.map((step, position) =>
      step.modes
        .map((mode, index) => ({ step, mode, position, opening: this.openings.of(position, index) }))
        .filter(({ opening }) => opening < Infinity),
    );
    this.placed = steps.map(() => undefined);
    this.remounts = steps.map(() => undefined);
    this.loads = stations.map(() => []);
    this.queue = order ? Array.from(order) : weightiestFirst(plant, fates);
    this.twins = twinsOf(plant);
  }

  isPending(step: number): boolean {
    return !this.placed[step] && this.fates[this.plant.rules.steps[step].job] !== "rejected";
  }

  isComplete(): boolean {
    return !this.queue.some((step) => this.isPending(step)) && !this.remountDecisions();
  }

  /** The ways to make the next choice, or undefined if all are made. */
  nextDecisions(): Decision[] | undefined {
    const step = this.queue.find((other) => this.isPending(other));
    if (step === undefined) return this.remountDecisions();
    const { job } = this.plant.rules.steps[step];
    if (this.fates[job] === "open") return [setting(this.fates, job, "rejected"), setting(this.fates, job, "runs")];
    return this.options[step].flatMap((option) => this.placements(option));
  }

  adding(gaps: Gap[]): Decision {
    return () => {
      const count = this.gaps.length;
      this.gaps.push(...gaps);
      return () => {
        this.gaps.length = count;
      };
    };
  }

  private placements(option: Option): Decision[] {
    const { machine } = option.mode;
    const { kind, batchCapacity } = this.plant.rules.stations[machine];
    const [loads, twin] = [this.loads[machine], this.twins[machine]];
    if (twin !== undefined && this.loads[twin].length === 0) return [];
    const onlyLast = this.order !== undefined || kind === "unlimited";
    const decisions: Decision[] = [];
    for (const batch of kind === "batches" ? loads.slice(onlyLast ? -1 : 0) : []) {
      const size = batch.reduce((sum, { step }) => sum + step.size, option.step.size);
      // Steps without a family may share a batch with one another.
      if (batch[0].step.family !== option.step.family || size > batchCapacity + AMOUNT_MARGIN) continue;
      decisions.push(this.inserting(option, batch, batch.length, option));
    }
    for (let slot = loads.length; slot >= (onlyLast ? loads.length : 0); slot--) {
      decisions.push(this.inserting(option, loads, slot, [option]));
    }
    return decisions;
  }

  private inserting<Item>(option: Option, list: Item[], slot: number, item: Item): Decision {
    return () => {
      list.splice(slot, 0, item);
      this.placed[option.position] = option;
      return () => {
        list.splice(slot, 1);
        this.placed[option.position] = undefined;
      };
    };
  }

  /** Where no tool would stay mounted, a remount could only lengthen the changeover. */
  private remountDecisions(): Decision[] | undefined {
    for (const [machine, loads] of this.loads.entries()) {
      if (this.plant.rules.stations[machine].kind === "unlimited") continue;
      for (let slot = 1; slot < loads.length; slot++) {
        const [previous, next] = [loads[slot - 1][0], loads[slot][0]];
        if (this.remounts[next.position] !== undefined || !mayRemount(previous, next)) continue;
        return [false, true].map((remount) => setting(this.remounts, next.position, remount));
      }
    }
    return undefined;
  }
}

/** Whether the tool, which `next` uses, stays on the machine from `previous` unless there is a remount. */
export function staysMounted(previous: Run, next: Run, tool: number): boolean {
  const isSameFamily = next.step.family >= 0 && next.step.family === previous.step.family;
  return isSameFamily && previous.mode.tools.some(({ resource }) => resource === tool);
}

export function mayRemount(previous: Run, next: Run): boolean {
  return next.mode.tools.some(({ resource }) => staysMounted(previous, next, resource));
}

function setting<Value>(values: Value[], index: number, value: Value): Decision {
  return () => {
    const before = values[index];
    values[index] = value;
    return () => {
      values[index] = before;
    };
  };
}

/** The steps, job by job: those that must run first, of these the pinned ones, and then by work times weight. */
function weightiestFirst({ rules, jobs, jobCount }: Plant, fates: Fate[]): number[] {
  const [work, isPinned] = [new Float64Array(jobCount), new Uint8Array(jobCount)];
  for (const { job, modes, pinStart } of rules.steps) {
    if (modes.length > 0) work[job] += Math.min(...modes.map(({ duration, setup }) => duration + setup));
    if (pinStart >= 0) isPinned[job] = 1;
  }
  const weight = (job: number): number =>
    work[job] * (1 + jobs.earlyWeight[job] + jobs.tardyWeight[job] + jobs.completionWeight[job]);
  const runs = (job: number): number => Number(fates[job] === "runs");
  return Array.from(rules.steps.keys()).sort((first, second) => {
    const [one, other] = [rules.steps[first].job, rules.steps[second].job];
    return runs(other) - runs(one) || isPinned[other] - isPinned[one] || weight(other) - weight(one) || first - second;
  });
}

function twinsOf({ rules }: Plant): (number | undefined)[] {
  const uses = rules.stations.map((): [number, Mode][] => []);
  for (const [step, { modes }] of rules.steps.entries()) {
    for (const mode of modes) uses[mode.machine].push([step, { ...mode, machine: 0 }]);
  }
  const lastAlike = new Map<string, number>();
  return rules.stations.map((station, machine) => {
    const traits = JSON.stringify([station, uses[machine]]);
    const twin = lastAlike.get(traits);
    lastAlike.set(traits, machine);
    return twin;
  });
}
