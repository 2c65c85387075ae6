import binary from "#binaries/assignment";
import { OUTCOMES, type Outcome } from "./assignment-outcome.ts";
import { Kernel, type Pointer, type RuntimeExports } from "./kernel.ts";
import type { Resumable } from "./resumable.ts";

/** The exports of assembly/modules/assignment.ts for transportation. */
interface TransportExports extends RuntimeExports {
  resizeTransport(rows: number, columns: number): Pointer;
  transportStride(): number;
  transportSupplies(): Pointer;
  transportRowPrices(): Pointer;
  transportColumnPrices(): Pointer;
  transportRows(): Pointer;
  beginTransport(from: number, to: number): void;
  slideTransport(from: number, to: number): void;
  advanceTransport(limit: number): number;
  transportValue(): number;
  transportAugmentations(): number;
  servedRows(): Pointer;
  servedCount(): number;
}

type Solving = Resumable<Exclude<Outcome, "running">>;

/**
 * Gives each row of one matrix as many columns as its supply, at the least sum, for any number of supplies in turn.
 * The arrays are the kernel's own: it allocates nothing after the constructor, so they stay valid.
 */
export class Transporter {
  readonly supplies: Int32Array;
  /** Before `solve`, any finite start. After it, optimal prices, with -Infinity for the rows without supply. */
  readonly rowPrices: Float64Array;
  /** At most 0, and 0 for a spare column. */
  readonly columnPrices: Float64Array;
  /** The number of rows for a spare column. */
  readonly rowOf: Int32Array;
  readonly #kernel = new Kernel<TransportExports>(binary);
  readonly #costs: Float64Array;
  readonly #stride: number;

  constructor(rows: number, columns: number) {
    const kernel = this.#kernel;
    const { exports } = kernel;
    const costs = exports.resizeTransport(rows, columns);
    this.#stride = exports.transportStride();
    this.#costs = kernel.floats(costs, this.#stride * columns);
    this.supplies = kernel.integers(exports.transportSupplies(), rows);
    this.rowPrices = kernel.floats(exports.transportRowPrices(), rows);
    this.columnPrices = kernel.floats(exports.transportColumnPrices(), columns);
    this.rowOf = kernel.integers(exports.transportRows(), columns);
  }

  /** Infinity forbids the pair. */
  setCost(row: number, column: number, cost: number): void {
    this.#costs[column * this.#stride + row] = cost;
  }

  /** A lower bound at every step, and the optimum after "optimal". */
  get value(): number {
    return this.#kernel.exports.transportValue();
  }

  get augmentations(): number {
    return this.#kernel.exports.transportAugmentations();
  }

  /** Solves on the columns `from..to`, which must be at least as many as the supplies. Yields its work. */
  solve(from: number, to: number, limit: number): Solving {
    this.#kernel.exports.beginTransport(from, to);
    return this.#advance(limit);
  }

  /** The same, but faster, right after an optimal solution whose supplies and prices are untouched. No end may fall. */
  slide(from: number, to: number, limit: number): Solving {
    this.#kernel.exports.slideTransport(from, to);
    return this.#advance(limit);
  }

  *#advance(limit: number): Solving {
    const { exports } = this.#kernel;
    for (;;) {
      const outcome = OUTCOMES[exports.advanceTransport(limit)];
      yield exports.takeWork();
      if (outcome !== "running") return outcome;
    }
  }

  /** After "infeasible": rows that have too few allowed columns between them. */
  starvedRows(): number[] {
    const { exports } = this.#kernel;
    const served = new Set(this.#kernel.integers(exports.servedRows(), exports.servedCount()));
    return [...this.supplies.keys()].filter((row) => this.supplies[row] > 0 && !served.has(row));
  }
}
