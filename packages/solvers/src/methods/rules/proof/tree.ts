// Branch and bound over layouts and windows of time.
import type { RunContext, Steps } from "../../../engine/method.ts";
import type { Schedule } from "../../../model/instance.ts";
import { cutoffOf } from "../../parts/cutoff.ts";
import type { Plant } from "./end-cost.ts";
import { MAKESPAN } from "./events.ts";
import { type Decision, type Fate, Layout } from "./layout.ts";
import { splitAtOverload } from "./overloads.ts";
import { Pricing } from "./pricing.ts";
import { Relaxation } from "./relaxation.ts";
import type { Split } from "./time-network.ts";

export type Judge = Pick<RunContext, "instance" | "upperBound" | "offer" | "count">;

interface Node {
  decision: Decision;
  bound: number;
  /** Without one, the next choice of the layout is made. */
  split: Split | undefined;
}

/** The work for each visit of a gap or an event, and for building a node, by step. */
const VISIT_WORK = 2e-5;
const STEP_WORK = 2e-3;

/**
 * A node is a layout with some gaps added. Its relaxation is timed optimally, and the node is split on what those times
 * get wrong: an overload, a choice that is still open, a break, or a cost that was underestimated. If nothing is wrong
 * they are its best schedule. Only the max aggregate ever halves a window, so the tree is otherwise the same for any
 * size of a tick.
 */
export class Tree {
  private readonly layout: Layout;
  private readonly relaxation: Relaxation;
  private readonly pricing: Pricing;
  private readonly isChangeover: Uint8Array;
  private nodes = 0;

  constructor(
    private readonly judge: Judge,
    private readonly plant: Plant,
    fates: Fate[],
    order?: Int32Array,
  ) {
    this.layout = new Layout(plant, [...fates], order);
    this.relaxation = new Relaxation(plant, this.layout);
    this.pricing = new Pricing(plant, this.layout, this.relaxation);
    this.isChangeover = new Uint8Array(this.relaxation.network.eventCount);
    for (const { start, setupStart, setupEnd } of this.relaxation.events) {
      if (setupStart !== start) this.isChangeover[setupStart] = this.isChangeover[setupEnd] = 1;
    }
  }

  /** Offers ever cheaper schedules. When it ends, none is left that beats the judge's upper bound. */
  *search(): Steps {
    // Each level holds the children that are left, the most promising last, and what takes their parent back.
    const levels = [{ nodes: yield* this.visitAll([this.layout.adding([])]), undo: (): void => {} }];
    for (let level = levels.at(-1); level; level = levels.at(-1)) {
      const node = level.nodes.pop();
      if (!node || node.bound > cutoffOf(this.judge)) {
        levels.pop()?.undo();
        continue;
      }
      const undo = node.decision();
      const decisions = node.split?.map((gaps) => this.layout.adding(gaps)) ?? this.layout.nextDecisions() ?? [];
      levels.push({ nodes: yield* this.visitAll(decisions), undo });
    }
    yield this.takeWork();
  }

  private *visitAll(decisions: Decision[]): Steps<Node[]> {
    const nodes: Node[] = [];
    for (const decision of decisions) {
      const undo = decision();
      const node = this.visit(decision);
      undo();
      if (node) nodes.push(node);
      if (this.work >= 1) yield this.takeWork();
    }
    return nodes.sort((one, other) => one.bound - other.bound).reverse();
  }

  /** Undefined if nothing below the node can beat the upper bound. */
  private visit(decision: Decision): Node | undefined {
    const { relaxation, pricing, judge } = this;
    const { times } = pricing.descent;
    this.nodes++;
    if (!relaxation.build()) return undefined;
    const cutoff = cutoffOf(judge);
    const bound = pricing.bound(cutoff);
    if (bound > cutoff) return undefined;
    // A changeover just before its work holds its tools for the shortest time.
    pricing.descent.postpone(this.isChangeover);
    const overload = splitAtOverload(this.plant.rules.resources, relaxation.holds, times);
    if (!this.layout.isComplete()) return { decision, bound, split: overload };
    let split = overload ?? relaxation.network.splitAtBreak(times);
    if (!split) {
      const schedule = this.scheduleAt(times);
      if (schedule.cost < judge.upperBound) judge.offer(schedule);
      split = pricing.splitAtUnderestimate();
    }
    return split && { decision, bound, split };
  }

  private scheduleAt(relaxed: Float64Array): Schedule {
    const { layout } = this;
    const { steps, tails } = this.plant.rules;
    const { events, isSetupTimed } = this.relaxation;
    const times = relaxed.slice();
    times[MAKESPAN] = 0;
    const rows = layout.loads.flat().flatMap((load) => {
      // Of a batch, the row that is read first tells of the changeover.
      const [{ position: first, mode }, leader] = [load[0], Math.min(...load.map(({ position }) => position))];
      return load.map(({ position }) => ({
        step: position,
        machine: mode.machine,
        start: times[events[position].start],
        end: times[events[position].end],
        setupStart: position === leader && isSetupTimed[first] ? times[events[first].setupStart] : NaN,
        remount: position === leader && layout.remounts[first] ? 1 : 0,
      }));
    });
    for (const { step, start, end } of rows) {
      const { job, arcs } = steps[step];
      const isLast = step === this.plant.jobs.operationStart[job + 1] - 1;
      if (isLast) times[MAKESPAN] = Math.max(times[MAKESPAN], end + tails[job]);
      if (events[step].waitEnd === events[step].start) continue;
      times[events[step].waitEnd] = Math.max(start, times[events[arcs[0].from].end] + arcs[0].minWait);
    }
    rows.sort((one, other) => one.start - other.start || one.end - other.end || one.step - other.step);
    return {
      operations: Int32Array.from(rows, ({ step }) => step),
      lanes: Int32Array.from(rows, ({ machine }) => machine),
      starts: Float64Array.from(rows, ({ start }) => start),
      ends: Float64Array.from(rows, ({ end }) => end),
      setupStarts: Float64Array.from(rows, ({ setupStart }) => setupStart),
      remounts: Uint8Array.from(rows, ({ remount }) => remount),
      cost: this.pricing.costOf(times),
    };
  }

  private get work(): number {
    return VISIT_WORK * this.relaxation.network.effort + STEP_WORK * this.nodes * this.plant.rules.steps.length;
  }

  private takeWork(): number {
    const { work } = this;
    this.judge.count("nodes", this.nodes);
    this.nodes = this.relaxation.network.effort = 0;
    return work;
  }
}
