// Decides which work of the old plan stays.
import { wordingOf } from "../../model/dated/timeline.ts";
import { InputError, show } from "../../model/input-error.ts";
import { fromTicks } from "../../model/time-grid.ts";
import { type Booked, Bookings } from "./bookings.ts";
import type { OldPlan, OldRow } from "./old-plan.ts";
import { inPlanOrder, type Wish } from "./order.ts";
import type { Today } from "./today.ts";
import { runsUnderWay } from "./under-way.ts";

/**
 * First all that has started, exactly where it is. Then the frozen work and what today's orders rule out as started, in
 * its old order: it slips as little as it must, and is set free if that takes it out of the frozen span. Last, the work
 * whose changeover has begun. A pin in the orders goes before the old plan, and the steps in `redone` are not kept.
 */
export function keep(today: Today, old: OldPlan, redone: Set<number>): Bookings {
  return new Keeping(today, old, redone).bookings;
}

class Keeping {
  readonly bookings: Bookings;
  private readonly pins: Wish[] = [];

  constructor(
    private readonly today: Today,
    private readonly old: OldPlan,
    private readonly redone: Set<number>,
  ) {
    const { rules, valid, now, cut } = today;
    this.bookings = new Bookings(today);
    const found: Wish[] = [];
    rules.steps.forEach(({ modes, pinStart }, position) => {
      const { mode, start = Infinity } = old.rows[position] ?? {};
      if (Number.isNaN(pinStart)) {
        if (mode && start < cut && !redone.has(position)) found.push({ position, modes: [mode], start });
        return;
      }
      const pin = {
        position,
        modes: mode ? [mode, ...modes.filter((other) => other !== mode)] : modes,
        start: pinStart,
      };
      this.pins.push(pin);
      if (pinStart < cut) found.push(pin);
    });
    const wishes = inPlanOrder(rules, found);

    for (const run of runsUnderWay(today, old, this.bookings, redone)) this.put(run);
    for (const wish of wishes)
      if (wish.start < now && (!valid.history?.isReported || this.isPin(wish))) this.putExactly(wish);
    for (const wish of wishes) {
      if (this.isPin(wish)) this.putExactly(wish);
      else this.putSoonest(wish);
    }
    this.requirePinsKept();
    for (const row of this.firstsWithChangeoverBegun()) this.putWithAllBefore(row);
  }

  private isPin({ position }: Pick<Wish, "position">): boolean {
    return !Number.isNaN(this.today.rules.steps[position].pinStart);
  }

  private putExactly({ position, modes, start }: Wish): boolean {
    if (this.bookings.booked[position]) return true;
    for (const mode of modes) {
      const run = this.bookings.at(position, mode, start, this.old.rows[position]);
      if (!run || (!this.isPin(run) && this.blocksPin(run))) continue;
      this.put(run);
      return true;
    }
    return false;
  }

  private putSoonest({ position, modes, start }: Wish): void {
    const { bookings, today } = this;
    if (bookings.booked[position]) return;
    const run = bookings.soonest(position, modes[0], [Math.max(today.now, start), today.cut], this.old.rows[position]);
    if (run && !this.isLate(run) && !this.blocksPin(run)) this.put(run);
  }

  private isLate({ step: { job }, end }: Booked): boolean {
    return end + this.today.rules.tails[job] > this.today.whole.jobs.deadline[job];
  }

  private blocksPin({ step, mode: { machine }, end }: Booked): boolean {
    const { rules } = this.today;
    if (rules.stations[machine].kind === "unlimited") return false;
    return this.pins.some(({ position, modes, start }) => {
      const isHere = modes[0]?.machine === machine && (modes.length === 1 || this.old.rows[position]?.mode);
      return isHere && start < end && rules.steps[position].job !== step.job && !this.bookings.booked[position];
    });
  }

  /** Under a common order, the job's place in it is taken, and with it its place on every machine. */
  private put(run: Booked): void {
    const { bookings } = this;
    const { whole, rules, now, cut } = this.today;
    bookings.put(run);
    const end = whole.permutation ? whole.jobs.operationStart[run.step.job + 1] : 0;
    for (let position = run.position + 1; position < end; position++) {
      const [row, [mode]] = [this.old.rows[position], rules.steps[position].modes];
      const wished = whole.idle ? (row?.start ?? cut) : Math.min(row?.start ?? cut, cut);
      const isBelieved = wished >= now || !this.today.valid.history?.isReported;
      const exact = isBelieved ? bookings.at(position, mode, wished, row) : undefined;
      bookings.put(exact ?? (bookings.soonest(position, mode, [Math.max(now, wished), Infinity], row) as Booked));
    }
  }

  private requirePinsKept(): void {
    const { valid, rules, cut } = this.today;
    const lost = this.pins.find(({ position, start }) => start < cut && !this.bookings.booked[position]);
    if (!lost) return;
    const clash = "which clashes with its own dates or with work that has started or is frozen";
    const when = wordingOf(valid).showTime(fromTicks(valid.grid, lost.start));
    const job = show(valid.jobIds[rules.steps[lost.position].job]);
    throw new InputError(`job ${job}: pin.start is ${when}, ${clash}; move the pin, or freeze less`);
  }

  /** The rows that come next on their machines and are still to start, if they cannot be set up from now on. */
  private firstsWithChangeoverBegun(): OldRow[] {
    const { bookings, today } = this;
    const isNext = ({ previous }: OldRow): boolean =>
      previous?.step === undefined
        ? (previous?.start ?? -Infinity) < today.now
        : bookings.booked[previous.step] !== undefined;
    const rows = this.old.rows.filter(
      (row): row is OldRow => row?.mode !== undefined && row.start >= today.cut && isNext(row),
    );
    return rows
      .filter((row) => !bookings.booked[row.step as number] && bookings.setupStartOf(row) < today.now)
      .sort((first, second) => first.start - second.start);
  }

  /** What it waits for, and what runs before that, must stay too. All of it starts within one changeover from now. */
  private putWithAllBefore(last: OldRow): void {
    const { rules, whole, cut } = this.today;
    const positions = new Set([last.step as number]);
    const wishes: Wish[] = [];
    for (const position of positions) {
      const row = this.old.rows[position];
      if (!row?.mode || !row.isOnGrid || row.start < cut || this.redone.has(position)) return;
      if (this.isPin({ position }) && rules.steps[position].pinStart !== row.start) return;
      wishes.push({ position, modes: [row.mode], start: row.start });
      const others = [
        row.previous?.step,
        ...rules.steps[position].arcs.map(({ from }) => from),
        ...row.mates.map(({ step }) => step),
      ];
      for (const other of others) if (other !== undefined && !this.bookings.booked[other]) positions.add(other);
    }
    if (wishes.length > 1 && (!whole.idle || whole.permutation)) return;
    for (const { position, modes, start } of inPlanOrder(rules, wishes)) {
      const run = this.bookings.at(position, modes[0], start, this.old.rows[position]);
      if (!run || this.isLate(run) || this.blocksPin(run)) return;
      this.put(run);
    }
  }
}
