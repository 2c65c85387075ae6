// Turns readings of a zone's clock into instants and back. Both are milliseconds since 1970.
import { DAY, HOUR, isoOffset, isoWall, LAST_INSTANT, MINUTE, parseDate, SECOND, showWall, TextFault } from "./text.ts";

/** What a day without a time stands for. */
export type DayMeans = "beginning" | "end" | "nothing";

/** Writing a plan validates its problem several times, so the rules and offsets of the last zone in use are kept. */
let latest: { name: string; rules: Intl.DateTimeFormat; offsets: Map<number, number> } | undefined;

/** The platform takes these for zones that hardly anybody means by them, such as BST for Bangladesh and AST for Alaska. */
const ABBREVIATION = /^(?:bst|ast|art|nst|sst|ect|act)$/i;

export const ABBREVIATED_ZONE =
  'an abbreviation that may mean several time zones; use a name such as "Europe/London" or "America/New_York"';

/** The platform has the rules of the zones, and tells them only by writing a date with its offset. */
function rulesOf(timeZone: string): Intl.DateTimeFormat {
  if (ABBREVIATION.test(timeZone)) throw new TextFault(ABBREVIATED_ZONE);
  try {
    return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  } catch {
    throw new TextFault('which is no time zone; use an IANA name such as "Europe/Berlin"');
  }
}

/** The text ends in `GMT`, `GMT+01:00` or `GMT-00:44:30`. Beyond the calendar, the offset stays as it is at its end. */
function offsetBy(rules: Intl.DateTimeFormat, instant: number): number {
  const text = rules.format(Math.max(-LAST_INSTANT, Math.min(LAST_INSTANT, instant || 0)));
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT([+\u2212-])(\d+):(\d+)(?::(\d+))?/.exec(text) ?? [];
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
  return sign === "+" ? size : 0 - size;
}

export class Zone {
  private readonly rules?: Intl.DateTimeFormat;
  /** By day since 1970: the offset at its beginning in UTC. Asking the rules takes many microseconds. UTC reads none. */
  private readonly offsets = new Map<number, number>();

  constructor(readonly name = "UTC") {
    if (name === "UTC") return;
    if (name !== latest?.name) latest = { name, rules: rulesOf(name), offsets: new Map() };
    this.rules = latest.rules;
    this.offsets = latest.offsets;
  }

  offsetAt(instant: number): number {
    const { rules, offsets } = this;
    if (!rules) return 0;
    const exact = (time: number): number => offsetBy(rules, time);
    const ofDay = (day: number): number => offsets.get(day) ?? (offsets.set(day, exact(day * DAY)).get(day) as number);
    const day = Math.floor(instant / DAY);
    return ofDay(day) === ofDay(day + 1) ? ofDay(day) : exact(instant);
  }

  wallAt(instant: number): number {
    return instant + this.offsetAt(instant);
  }

  /** The instants at which the clock reads `wall`, in order: none if it is skipped, two if it is repeated. */
  private instantsAt(wall: number): number[] {
    const [before, after] = [this.offsetAt(wall - DAY), this.offsetAt(wall + DAY)];
    if (before === after) return [wall - before];
    return [wall - before, wall - after].filter((instant) => this.wallAt(instant) === wall);
  }

  /** The first instant at which the clock reads `wall` or more. It never falls as `wall` rises. */
  reaching(wall: number): number {
    const [first] = this.instantsAt(wall);
    if (first !== undefined) return first;
    let [early, late] = [wall - this.offsetAt(wall + DAY), wall - this.offsetAt(wall - DAY)];
    while (late - early > 1) {
      const middle = Math.floor((early + late) / 2);
      if (this.wallAt(middle) < wall) early = middle;
      else late = middle;
    }
    return late;
  }

  /** The instant that a user's text names. A time that the clock skips or repeats names none. */
  read(text: string, dayMeans: DayMeans): number {
    const { wall, hasTime, offset } = parseDate(text);
    if (offset !== undefined) return wall - offset;
    if (!hasTime && dayMeans === "nothing") {
      throw new TextFault(`which has no time of day; add one, as in "${text.trim()} 08:00"`);
    }
    if (!hasTime) return this.reaching(dayMeans === "end" ? wall + DAY : wall);
    const instants = this.instantsAt(wall);
    if (instants.length === 1) return instants[0];
    if (instants.length === 0) {
      const next = this.show(this.reaching(wall));
      throw new TextFault(`a time that the clocks skip in ${this.name}; the next that exists is ${next}`);
    }
    const [first, second] = instants.map((instant) => isoOffset(wall - instant));
    throw new TextFault(
      `a time that comes twice in ${this.name}; add ${first} for the first or ${second} for the second`,
    );
  }

  /** RFC 3339 with the local offset. */
  iso(instant: number): string {
    const offset = this.offsetAt(instant);
    // Offsets before the time zones were drawn have seconds, which the standard cannot write.
    if (!this.rules || offset % MINUTE !== 0) return `${isoWall(instant)}Z`;
    return isoWall(instant + offset) + isoOffset(offset);
  }

  /** For a person: the offset is added only to a time that comes twice. */
  show(instant: number): string {
    const wall = this.wallAt(instant);
    return showWall(wall) + (this.instantsAt(wall).length > 1 ? isoOffset(wall - instant) : "");
  }
}
