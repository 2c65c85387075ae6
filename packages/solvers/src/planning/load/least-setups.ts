// The changeovers that no order of the work avoids.
import type { Rules, Run } from "../../model/rules.ts";

/** What a machine has been charged so far, in shares of a step. */
interface Charged {
  /** What is left of its first turn, which follows no other work. */
  firstTurn: number;
  /** By family, for the steps' own setups, and by class, for the table: the largest share that has been set up. */
  families: Map<number, number>;
  classes: Map<number, number>;
}

/**
 * A step's own setup counts once for each family, and always without one. Of the table, each class is entered once,
 * from the class that makes this shortest, and its further steps pay no more than a change within the class.
 */
export class LeastSetups {
  private readonly charged: Charged[];
  /** Both by table: the classes in use, and the shortest change to each from another. */
  private readonly inUse: Set<number>[];
  private readonly entries: Map<number, number>[];

  constructor(private readonly rules: Rules) {
    const { stations, changeovers, steps } = rules;
    this.charged = stations.map(({ initialFamily, initialClass }) => ({
      firstTurn: initialClass < 0 ? 1 : 0,
      families: new Map([[initialFamily, 1]]),
      classes: new Map([[initialClass, 1]]),
    }));
    this.entries = changeovers.map(() => new Map());
    this.inUse = changeovers.map(() => new Set());
    for (const { table, initialClass } of stations) if (initialClass >= 0) this.inUse[table].add(initialClass);
    for (const { modes } of steps) {
      for (const { machine, setupClass } of modes) this.inUse[stations[machine].table].add(setupClass);
    }
  }

  /** In ticks, for `share` of the run. `fill` is its part of a batch. O(1), and O(classes) once for each class. */
  charge({ step, mode }: Run, share: number, fill: number): number {
    const { table } = this.rules.stations[mode.machine];
    const { times, initialTimes, classCount } = this.rules.changeovers[table];
    const charged = this.charged[mode.machine];
    const own = mode.setup * (step.family < 0 ? share : newShare(charged.families, step.family, share));
    const entering = newShare(charged.classes, mode.setupClass, share);
    const first = Math.min(entering, charged.firstTurn);
    charged.firstTurn -= first;
    const within = times[mode.setupClass * (classCount + 1)] ?? 0;
    const entry = this.entryTo(table, mode.setupClass) ?? within;
    const staying = (share - entering) * fill * Math.min(within, entry);
    return own + first * (initialTimes[mode.setupClass] ?? 0) + (entering - first) * entry + staying;
  }

  /** Undefined if no other class is in use. */
  private entryTo(table: number, to: number): number | undefined {
    const { times, classCount } = this.rules.changeovers[table];
    let least = this.entries[table].get(to);
    if (least === undefined) {
      least = Infinity;
      for (const from of this.inUse[table])
        if (from !== to) least = Math.min(least, times[from * classCount + to] ?? 0);
      this.entries[table].set(to, least);
    }
    return least < Infinity ? least : undefined;
  }
}

/** The part of `share` beyond what `key` has had, which it then has. */
function newShare(had: Map<number, number>, key: number, share: number): number {
  const before = had.get(key) ?? 0;
  had.set(key, Math.max(before, share));
  return Math.max(0, share - before);
}
