// Decides which work of the old plan stays.
import { putSlot, type Slot, slotFor, slotsOf, type Wish } from "../engine/mending.ts";
import { wordingOf } from "../model/dated/timeline.ts";
import { InputError, show, showList } from "../model/input-error.ts";
import { Lineup } from "../model/lineup.ts";
import { floorOf, NONE, type ShopFloor } from "../model/shop-floor.ts";
import { fromTicks, tickFrom, toTicks } from "../model/time-grid.ts";
import type { ValidProblem } from "../model/validate.ts";
import type { Moment, OldPlan } from "./old-plan.ts";

export interface Kept {
  valid: ValidProblem;
  floor: ShopFloor;
  /** By job, in the order of its operations. */
  slots: Slot[][];
  /** By lane. */
  lastOn: (Slot | undefined)[];
  warnings: string[];
}

/**
 * First all that has started, exactly where it is. Then the frozen work and what today's orders rule out as started, in
 * its old order: it slips as little as it must, and is set free if that takes it out of the frozen span. A pin in the
 * orders goes before the old plan.
 */
export function keep(valid: ValidProblem, old: OldPlan, moment: Moment): Kept {
  const { problem, jobIds, grid } = valid;
  const [now, cut] = [tickFrom(grid, moment.now), tickFrom(grid, moment.frozenUntil)];
  const floor = floorOf(valid);
  const lineup = new Lineup(floor, cut);
  const pins = problem.jobs.flatMap(({ pin }, job): Wish[] => {
    if (pin?.start === undefined) return [];
    const lane = valid.machineIndex.get(String(pin.machine)) ?? old.slots[job][0]?.lane;
    return [{ job, operation: 0, lane, start: toTicks(grid, pin.start) }];
  });
  const isPin = ({ job, operation }: Wish): boolean => operation === 0 && problem.jobs[job].pin?.start !== undefined;
  const wishes = [...pins, ...old.slots.flat().filter((slot) => slot.lane !== undefined && !isPin(slot))]
    .filter(({ start }) => start < cut)
    .map((wish) => ({ ...wish, length: floor.durationOfStep(wish.job, wish.operation, wish.lane ?? 0) ?? 0 }))
    .sort(
      (first, second) =>
        first.start - second.start || Math.sign(first.length) - Math.sign(second.length) || first.job - second.job,
    );

  const blocksPin = ({ job, lane, end }: Slot): boolean =>
    pins.some(
      (pin) =>
        pin.job !== job &&
        !lineup.isPlaced(floor.firstOf(pin.job)) &&
        pin.start < end &&
        (pin.lane ?? (valid.machines.length === 1 ? 0 : -1)) === lane,
    );
  const put = (slot: Slot): void => {
    putSlot(lineup, slot);
    if (!problem.permutation) return;
    // The job's place in the common order is taken, and with it its place on every machine.
    for (let operation = 1; operation < floor.lengthOf(slot.job); operation++) {
      const { lane, start = cut } = old.slots[slot.job][operation] ?? {};
      const wish = { job: slot.job, operation, lane, start: problem.idle === false ? Math.min(start, cut) : start };
      const exact = slotFor(lineup, wish) as Slot;
      putSlot(
        lineup,
        exact.start === start ? exact : (slotFor(lineup, { ...wish, start: Math.max(now, wish.start) }) as Slot),
      );
    }
  };
  for (const wish of wishes) {
    // Only a dated plan has a past before time 0.
    const slot = wish.start < now && (wish.start >= 0 || valid.timeline) ? slotFor(lineup, wish) : undefined;
    if (slot?.start === wish.start && (isPin(wish) || !blocksPin(slot))) put(slot);
  }
  for (const wish of wishes) {
    const slot = slotFor(lineup, { ...wish, start: Math.max(now, wish.start) });
    if (!slot || slot.start >= cut) continue;
    const isLate = slot.end > toTicks(grid, problem.jobs[wish.job].deadline ?? Infinity);
    if (isPin(wish) ? slot.start === wish.start : !isLate && !blocksPin(slot)) put(slot);
  }

  const { showTime } = wordingOf(valid);
  const lost = pins.find(({ job, start }) => start < cut && !lineup.isPlaced(floor.firstOf(job)));
  if (lost) {
    const clash = "which clashes with its own dates or with work that has started or is frozen";
    const when = showTime(fromTicks(grid, lost.start));
    throw new InputError(`job ${show(jobIds[lost.job])}: pin.start is ${when}, ${clash}; move the pin, or freeze less`);
  }
  const slots = slotsOf(lineup);
  const lastOn = Array.from(lineup.lastOn, (last) => {
    const job = floor.owners[last];
    return last === NONE ? undefined : slots[job][last - floor.firstOf(job)];
  });
  const kept = { valid, floor, slots, lastOn };
  return { ...kept, warnings: warningsOf(kept, old, moment) };
}

function warningsOf(
  { valid, slots, lastOn }: Omit<Kept, "warnings">,
  old: OldPlan,
  { now, frozenUntil }: Moment,
): string[] {
  const { problem, jobIds, machines, grid } = valid;
  const displaced = old.slots.flat().filter(({ job, operation, lane, start, row }) => {
    const slot = slots[job][operation];
    return row.start < frozenUntil && (slot?.start !== start || slot.lane !== lane);
  });
  const warnings: string[] = [];
  if (now < 0)
    warnings.push(`now is before planStart ${wordingOf(valid).showTime(0)}, so nothing new starts until then`);
  for (const started of [true, false]) {
    const ids = new Set(displaced.filter(({ isStarted }) => isStarted === started).map(({ job }) => jobIds[job]));
    if (ids.size === 0) continue;
    warnings.push(
      started
        ? `by today's orders ${showList([...ids])} cannot have started as the old plan says, and had to move; if the work did start, correct the old plan or the orders`
        : `by today's orders ${showList([...ids])} cannot stay as frozen, and had to move`,
    );
  }
  const unknown = machines.filter(({ id, initialFamily }, lane) => {
    const [gone, last] = [old.lastGone.get(String(id)), lastOn[lane]];
    return problem.setups && gone && (last ? fromTicks(grid, last.start) < gone.start : initialFamily === undefined);
  });
  if (unknown.length > 0) {
    const ids = showList(unknown.map(({ id }) => String(id)));
    warnings.push(
      `the last job that ran on ${ids} is no longer among the orders, so the next changeover does not count from it; keep that job in the orders, or give the machine an initialFamily`,
    );
  }
  return warnings;
}
