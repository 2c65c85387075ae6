// What the machines, tools and crews of a plan do at each time. Each is worked out when it is first asked for.
import { type Bar, piecesOf, setupStretch } from "../../charts/lanes.ts";
import { holdsOf } from "../../charts/resource-use.ts";
import type { Slot } from "../../engine/mending.ts";
import { AMOUNT_MARGIN, type Need, type Rules } from "../../model/rules.ts";
import { firstEndingAfter, type Stretch } from "../../model/stretches.ts";
import { type Block, Blocks } from "./blocks.ts";
import { type Closure, closuresOf } from "./closures.ts";
import type { Plan } from "./plan.ts";

interface LaneUse {
  /** Each batch, or each operation, in the order of time. An unlimited machine has none. */
  turns: Slot[][];
  /** The start and end of each turn's work. */
  stretches: Stretch[];
  /** From the start of the changeover to the end of the work. */
  taken: Blocks<Block & { turn: Slot[] }>;
  /** Without their pauses. */
  changeovers: Blocks;
}

/** A part of a resource that is held, or without bars, that is not there. */
interface Share extends Block {
  amount: number;
  bars: Bar[];
}

export class Occupation {
  private readonly lanes: LaneUse[] = [];
  private readonly turns = new Map<Slot, Slot[]>();
  private readonly closures: Record<Closure, Blocks>[] = [];
  private shares?: { held: Blocks<Share>; missing: Blocks<Share> }[];

  constructor(readonly plan: Plan) {}

  closed(lane: number): Record<Closure, Blocks> {
    const machine = this.plan.machineOf(lane);
    this.closures[machine] ??= closuresOf(this.plan, machine);
    return this.closures[machine];
  }

  on(lane: number): LaneUse {
    this.lanes[lane] ??= this.useOf(lane);
    return this.lanes[lane];
  }

  /** The slot's batch, or itself. The first stands for all in changeovers and resources. */
  turnOf(slot: Slot): Slot[] {
    this.on(slot.lane);
    return this.turns.get(slot) ?? [slot];
  }

  /** The changeover before the slot's turn, with its pauses. */
  changeoverOf(slot: Slot): Stretch {
    const bar = this.plan.barOf(this.turnOf(slot)[0]);
    if (bar.setup === 0) return [slot.start, slot.start];
    const [from, to] = setupStretch(bar);
    return [this.plan.ticks(from), this.plan.ticks(to)];
  }

  /** The turns before and after a time at which the slot's machine is idle, the slot's own aside. */
  neighbours(slot: Slot, time: number): [Slot | undefined, Slot | undefined] {
    const { turns, stretches } = this.on(slot.lane);
    const [next, own] = [firstEndingAfter(stretches, time), this.turnOf(slot)];
    return [turns[next - (turns[next - 1] === own ? 2 : 1)]?.[0], turns[next + (turns[next] === own ? 1 : 0)]?.[0]];
  }

  /** When there is less of the resource than the need, whatever else runs. */
  absences({ resource, amount }: Need, from: number, to: number): Block[] {
    const { capacity } = (this.plan.rules as Rules).resources[resource];
    const missing = this.sharesOf(resource).missing.within(from, to);
    return missing.filter((share) => share.amount + amount > capacity + AMOUNT_MARGIN);
  }

  /** When other work leaves too little of the resource for the slot's need. O(n log n) in the holds of the stretch. */
  shortages(slot: Slot, { resource, amount }: Need, from: number, to: number): Block[] {
    const { capacity } = (this.plan.rules as Rules).resources[resource];
    const [{ held, missing }, own] = [this.sharesOf(resource), this.plan.barOf(this.turnOf(slot)[0])];
    const shares = [...held.within(from, to).filter(({ bars }) => !bars.includes(own)), ...missing.within(from, to)];
    const changes = shares
      .flatMap((share): [number, Share][] => [
        [Math.max(from, share.from), share],
        [Math.min(to, share.to), share],
      ])
      .sort((first, second) => first[0] - second[0]);
    const [short, active]: [Block[], Set<Share>] = [[], new Set()];
    let load = 0;
    changes.forEach(([time, share], k) => {
      if (active.delete(share)) load -= share.amount;
      else {
        active.add(share);
        load += share.amount;
      }
      const next = changes[k + 1]?.[0] ?? time;
      if (next === time || load + amount <= capacity + AMOUNT_MARGIN) return;
      const jobs = [...active].flatMap((one) => one.jobs ?? []);
      if (jobs.length > 0) short.push({ from: time, to: next, jobs });
    });
    return short;
  }

  private sharesOf(resource: number): NonNullable<Occupation["shares"]>[number] {
    const { plan } = this;
    if (!this.shares) {
      const holds = holdsOf(plan.lanes);
      this.shares = (plan.rules as Rules).resources.map(({ capacity, periods }, position) => {
        const held = holds.get(String(plan.valid.problem.resources?.[position].id)) ?? [];
        // A tool that stays mounted is held for each of its operations in turn.
        const pieces = held.flatMap(({ stretch, amount, bars }) =>
          bars.map(({ job, row }, k): Share => {
            const [from, to] = [k > 0 ? bars[k - 1].row.end : stretch[0], k + 1 < bars.length ? row.end : stretch[1]];
            return { from: plan.ticks(from), to: plan.ticks(to), amount, bars, jobs: [job] };
          }),
        );
        const missing = periods.map(([from, to, then]): Share => ({ from, to, amount: capacity - then, bars: [] }));
        return { held: new Blocks(pieces.filter(({ from, to }) => from < to)), missing: new Blocks(missing) };
      });
    }
    return this.shares[resource];
  }

  private useOf(lane: number): LaneUse {
    const { plan } = this;
    const kind = plan.rules?.stations[lane].kind;
    const turns: Slot[][] = [];
    for (const slot of kind === "unlimited" ? [] : plan.on(lane)) {
      if (kind !== "batches" || turns.at(-1)?.[0].start !== slot.start) turns.push([]);
      turns[turns.length - 1].push(slot);
      this.turns.set(slot, turns[turns.length - 1]);
    }
    const changeovers: Block[] = [];
    const taken = turns.map((turn) => {
      const bar = plan.barOf(turn[0]);
      const stretch = setupStretch(bar);
      for (const [from, to] of bar.setup > 0 ? piecesOf(bar.terms?.setupBreaks ?? [], ...stretch) : []) {
        changeovers.push({ from: plan.ticks(from), to: plan.ticks(to) });
      }
      return { from: plan.ticks(stretch[0]), to: turn[0].end, jobs: turn.map(({ job }) => job), turn };
    });
    const stretches = turns.map(([{ start, end }]): Stretch => [start, end]);
    return { turns, stretches, taken: new Blocks(taken), changeovers: new Blocks(changeovers) };
  }
}
