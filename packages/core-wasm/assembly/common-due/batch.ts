// Jobs that share a due window, with linear costs and durations above 0. Some optimal schedule is one block without
// idle time that covers the window, and is V-shaped: so it is known once each job has a role and the block a start.

/** In the order of time. A set of roles is a mask of `1 << role`. */
export enum Role {
  /** Ends by the window's opening. These run by rising early weight per tick. */
  Early = 0,
  /** Ends inside the window. Their order is free, and longest first is always feasible. */
  Within = 1,
  /** Starts before the window closes and ends after that. */
  Across = 2,
  /** Starts once the window has closed. These run by falling tardy weight per tick. */
  Tardy = 3,
}

export const ROLE_COUNT = 4;

export class Batch {
  static jobCount: i32 = 0;
  static duration: StaticArray<f64> = new StaticArray<f64>(0);
  static earlyWeight: StaticArray<f64> = new StaticArray<f64>(0);
  static tardyWeight: StaticArray<f64> = new StaticArray<f64>(0);
  /** All jobs in the order of each role. Identical jobs are neighbours in the tardy order. */
  static earlyOrder: StaticArray<i32> = new StaticArray<i32>(0);
  static withinOrder: StaticArray<i32> = new StaticArray<i32>(0);
  static tardyOrder: StaticArray<i32> = new StaticArray<i32>(0);
  /** 0 <= opens <= closes <= latestStart + length, and latestStart is `opens`, or 0 without idle time. */
  static opens: f64 = 0;
  static closes: f64 = 0;
  static latestStart: f64 = 0;
  /** Of all jobs together. */
  static length: f64 = 0;
}

export function defineBatch(
  duration: StaticArray<f64>,
  earlyWeight: StaticArray<f64>,
  tardyWeight: StaticArray<f64>,
  earlyOrder: StaticArray<i32>,
  withinOrder: StaticArray<i32>,
  tardyOrder: StaticArray<i32>,
  opens: f64,
  closes: f64,
  latestStart: f64,
): void {
  Batch.jobCount = duration.length;
  Batch.duration = duration;
  Batch.earlyWeight = earlyWeight;
  Batch.tardyWeight = tardyWeight;
  Batch.earlyOrder = earlyOrder;
  Batch.withinOrder = withinOrder;
  Batch.tardyOrder = tardyOrder;
  Batch.opens = opens;
  Batch.closes = closes;
  Batch.latestStart = latestStart;
  for (let job = 0; job < duration.length; job++) Batch.length += duration[job];
}

export function orderOf(role: Role): StaticArray<i32> {
  if (role === Role.Early) return Batch.earlyOrder;
  return role === Role.Tardy ? Batch.tardyOrder : Batch.withinOrder;
}

export function costAt(job: i32, end: f64): f64 {
  return Batch.earlyWeight[job] * max(0, Batch.opens - end) + Batch.tardyWeight[job] * max(0, end - Batch.closes);
}

/** The ends that the role allows the job, none if `firstEnd` is after `lastEnd`. */
export function firstEnd(job: i32, role: Role): f64 {
  const duration = Batch.duration[job];
  if (role === Role.Early) return duration;
  if (role === Role.Tardy) return Batch.closes + duration;
  return max(duration, 1 + (role === Role.Within ? Batch.opens : Batch.closes));
}

export function lastEnd(job: i32, role: Role): f64 {
  if (role === Role.Early) return Batch.opens;
  if (role === Role.Within) return Batch.closes;
  return role === Role.Across ? Batch.closes + Batch.duration[job] - 1 : Batch.latestStart + Batch.length;
}

/** Writes the order in which jobs with these roles run. */
export function writeOrder(roles: StaticArray<u8>, order: StaticArray<i32>): void {
  let position = 0;
  for (let role = 0; role < ROLE_COUNT; role++) {
    const chain = orderOf(role);
    for (let rank = 0; rank < chain.length; rank++) if (roles[chain[rank]] === role) order[position++] = chain[rank];
  }
}
