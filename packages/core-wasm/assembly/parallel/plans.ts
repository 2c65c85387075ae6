// Whole schedules, set aside from the present one.
import { Column } from "../common/column";
import { Heap } from "../common/heap";
import { randomBits } from "../common/random";
import { Work } from "../common/work";
import { zeroed } from "../common/zeroed";
import { Machine } from "../model/machine";
import { copySeat, Lane, Lanes, nodeAt, Seat } from "./lanes";

@unmanaged
export class Booking extends Seat {
  lane: Lane;
  /** Its neighbours on the lane. */
  before: Seat;
  after: Seat;
}

const BOOKING_BYTES: usize = 96;

/** Every job runs. Jobs may overlap. */
@unmanaged
export class Plan {
  /** The jobs by real end. */
  order: Column<i32>;
  /** By lane, the last job before some place in that order, and the first after it. */
  tails: Column<Seat>;
  heads: Column<Seat>;

  static create(): Plan {
    const plan = zeroed<Plan>(16 + BOOKING_BYTES * Machine.jobCount);
    plan.order = zeroed<Column<i32>>(4 * Machine.jobCount);
    plan.tails = zeroed<Column<Seat>>(4 * Lanes.count);
    plan.heads = zeroed<Column<Seat>>(4 * Lanes.count);
    return plan;
  }

  @inline
  booking(index: i32): Booking {
    return changetype<Booking>(changetype<usize>(this) + 16 + <usize>index * BOOKING_BYTES);
  }

  @inline
  at(position: i32): Booking {
    return this.booking(this.order[position]);
  }

  book(seat: Seat, lane: Lane): void {
    copySeat(this.booking(seat.job.index), seat);
    this.booking(seat.job.index).lane = lane;
  }

  /** After the bookings have changed. */
  sort(): void {
    const heap = new Heap(Machine.jobCount);
    for (let index = 0; index < Machine.jobCount; index++) {
      heap.push(this.booking(index).lane.calendar.realEnd(this.booking(index).end), index);
    }
    for (let position = 0; position < Machine.jobCount; position++) this.order[position] = heap.pop();
    for (let lane = 0; lane < Lanes.count; lane++) this.heads[lane] = Lanes.all[lane].tail;
    for (let position = Machine.jobCount - 1; position >= 0; position--) {
      const booking = this.at(position);
      booking.after = this.heads[booking.lane.index];
      this.heads[booking.lane.index] = booking;
    }
    for (let lane = 0; lane < Lanes.count; lane++) this.tails[lane] = Lanes.all[lane].head;
    for (let position = 0; position < Machine.jobCount; position++) {
      const booking = this.at(position);
      booking.before = this.tails[booking.lane.index];
      this.tails[booking.lane.index] = booking;
    }
    Work.charge(100.0 * Machine.jobCount);
  }

  /** Sets `tails` and `heads` for the place before this position. */
  cutAt(position: i32): void {
    for (let lane = 0; lane < Lanes.count; lane++) {
      this.tails[lane] = Lanes.all[lane].head;
      this.heads[lane] = Lanes.all[lane].tail;
    }
    for (let later = Machine.jobCount - 1; later >= position; later--) {
      this.heads[this.at(later).lane.index] = this.at(later);
    }
    for (let earlier = 0; earlier < position; earlier++) this.pass(earlier);
    Work.charge(3.0 * Machine.jobCount);
  }

  /** Moves the cut from before this position to after it. */
  pass(position: i32): void {
    const booking = this.at(position);
    this.tails[booking.lane.index] = booking;
    this.heads[booking.lane.index] = booking.after;
  }
}

export class Plans {
  static kept: Plan = changetype<Plan>(0);
  static rival: Plan = changetype<Plan>(0);
  /** By job, random bits. Their exclusive or stands for a set of jobs. */
  static tokens: Column<u64> = changetype<Column<u64>>(0);
}

export function preparePlans(): void {
  Plans.kept = Plan.create();
  Plans.rival = Plan.create();
  Plans.tokens = zeroed<Column<u64>>(8 * Machine.jobCount);
  for (let index = 0; index < Machine.jobCount; index++) Plans.tokens[index] = randomBits();
}

/** Sets the present schedule aside, as the kept plan or as the rival. */
export function setAside(isRival: bool): void {
  const plan = isRival ? Plans.rival : Plans.kept;
  for (let index = 0; index < Machine.jobCount; index++) plan.book(nodeAt(index), nodeAt(index).lane);
  plan.sort();
}
