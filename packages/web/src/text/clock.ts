// Writes a result's times. It rests on Intl alone, which keeps the library's date code out of the page's thread.
import type { Result } from "@punctual/solvers";
import { numberText } from "./numbers.ts";

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** A "wall" is what the local clock reads, in milliseconds since 1970. */
export class Clock {
  readonly isDated: boolean;
  /** Milliseconds in a unit of the result. */
  readonly unit: number;
  private readonly origin: number;
  private readonly zone?: Intl.DateTimeFormat;
  private readonly offsetsByDay = new Map<number, number>();

  constructor({ planStart, timeZone = "UTC", timeUnit }: Pick<Result, "planStart" | "timeZone" | "timeUnit">) {
    this.isDated = planStart !== undefined;
    this.origin = Date.parse(planStart ?? "");
    this.unit = timeUnit === "second" ? 1000 : MINUTE;
    if (timeZone !== "UTC") this.zone = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  }

  wallAt(time: number): number {
    const instant = this.origin + Math.round(time * this.unit);
    return instant + this.offsetAt(instant);
  }

  timeAt(wall: number): number {
    return (wall - this.offsetAt(wall - this.offsetAt(wall)) - this.origin) / this.unit;
  }

  /** As in "Mon 1 Mar, 06:00". */
  timeText(time: number): string {
    if (!this.isDated) return numberText(time);
    const { weekday, day, month, clock } = partsOf(this.wallAt(time));
    return `${weekday} ${day} ${month}, ${clock}`;
  }

  /** A whole day is named by itself. */
  windowText(from: number, to: number): string {
    if (from === to) return this.timeText(to);
    const isDay = this.isDated && this.wallAt(from) % DAY === 0 && this.wallAt(to) - this.wallAt(from) === DAY;
    return isDay ? this.timeText(from).replace("00:00", "all day") : `${this.timeText(from)} to ${this.timeText(to)}`;
  }

  /** As in "1 d 2 h 30 min". */
  spanText(length: number): string {
    if (!this.isDated) return numberText(length);
    const span = Math.round(length * this.unit);
    const counts = {
      d: Math.floor(span / DAY),
      h: Math.floor((span % DAY) / HOUR),
      min: Math.floor((span % HOUR) / MINUTE),
      s: (span % MINUTE) / 1000,
    };
    const parts = Object.entries(counts).flatMap(([unit, count]) => (count > 0 ? `${count} ${unit}` : []));
    return parts.join(" ") || "0 min";
  }

  private offsetAt(instant: number): number {
    const day = Math.floor(instant / DAY);
    const [before, after] = [day, day + 1].map((one) => {
      if (!this.offsetsByDay.has(one)) this.offsetsByDay.set(one, this.askZone(one * DAY));
      return this.offsetsByDay.get(one) as number;
    });
    return before === after ? before : this.askZone(instant);
  }

  private askZone(instant: number): number {
    const [, sign, hours, minutes] = /GMT([-+])(\d+):(\d+)/.exec(this.zone?.format(instant) ?? "") ?? [];
    return sign ? (sign === "-" ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE) : 0;
  }
}

export function partsOf(wall: number): Record<"weekday" | "day" | "month" | "year" | "clock", string> {
  const [weekday, day, month, year, clock = ""] = new Date(wall).toUTCString().split(/,? /);
  return { weekday, day: String(Number(day)), month, year, clock: clock.replace(/:00$/, "") };
}

let last: { key: string; clock: Clock } | undefined;

/** Setting up a time zone takes milliseconds, so the last clock is kept. */
export function clockOf(head: ConstructorParameters<typeof Clock>[0]): Clock {
  const key = [head.planStart, head.timeZone, head.timeUnit].join();
  if (last?.key !== key) last = { key, clock: new Clock(head) };
  return last.clock;
}
