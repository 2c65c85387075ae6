import binary from "#binaries/project";
import type { instantiate } from "#declarations/project";
import { Kernel, type RuntimeExports } from "./kernel.ts";

type Exports = Awaited<ReturnType<typeof instantiate>> & RuntimeExports;

export const MOST_CREWS = 8;
export const LARGEST_CREW = 2 ** 15 - 1;

/** A project in one direction of time. Activity k has the arcs `arcStart[k]..arcStart[k + 1]` into it. */
export interface Direction {
  arcStart: Int32Array;
  arcFrom: Int32Array;
  /** From start to start. */
  arcLag: Int32Array;
  heads: Int32Array;
  /** The project lasts at least this long from an activity's start. */
  spans: Int32Array;
}

export interface ProjectModel {
  durations: Int32Array;
  /** `MOST_CREWS` for each activity, and then as many capacities. */
  amounts: Int32Array;
  /** Forwards, and in mirrored time. */
  directions: [Direction, Direction];
  /** The activities and their waits in a row take no longer. */
  horizon: number;
}

/** A population of plans for a project's makespan. */
export class ProjectKernel {
  readonly #kernel = new Kernel<Exports>(binary);
  readonly #exports = this.#kernel.exports;
  readonly #count: number;

  constructor(
    { durations, amounts, directions, horizon }: ProjectModel,
    largestSize: number,
    seed: number,
    stream: number,
  ) {
    const put = (column: Int32Array): number => this.#kernel.putIntegers(column);
    this.#count = durations.length;
    this.#exports.seedRandom(seed, stream);
    directions.forEach(({ arcStart, arcFrom, arcLag, heads, spans }, way) => {
      this.#exports.defineDirection(way, put(arcStart), put(arcFrom), put(arcLag), put(heads), put(spans));
    });
    this.#exports.defineProject(this.#count, put(durations), put(amounts), horizon, largestSize);
  }

  /** Begins a population of new plans. The best plan is kept aside. */
  restart(size: number): void {
    this.#exports.restart(size);
  }

  /** Breeds for a step. Plans compete if their starts differ by at most `radius` on average. */
  evolve(radius: number, mutations: number): { children: number; work: number } {
    return { children: this.#exports.evolve(radius, mutations), work: this.#kernel.endStep() };
  }

  get makespan(): number {
    return this.#exports.bestMakespan();
  }

  starts(): Int32Array {
    return this.#kernel.integers(this.#exports.bestStarts(), this.#count).slice();
  }
}
