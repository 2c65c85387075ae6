import binary from "#binaries/assignment";
import { OUTCOMES, type Outcome } from "./assignment-outcome.ts";
import { Kernel, type Pointer, type RuntimeExports } from "./kernel.ts";
import type { Resumable } from "./resumable.ts";

/** The exports of assembly/modules/assignment.ts for assignments. */
interface AssignmentExports extends RuntimeExports {
  resizeMatrix(rows: number, columns: number): Pointer;
  clearMatching(): void;
  advanceShortlist(): number;
  beginMatching(bottleneck: boolean): void;
  advanceMatching(limit: number): number;
  matchingValue(): number;
  augmentations(): number;
  columnsOfRows(): Pointer;
  rowPrices(): Pointer;
  columnPrices(): Pointer;
  reachedRows(): Pointer;
  reachedCount(): number;
}

/** A column for each row or -1, and a finite price for each column. It need not fit the costs. */
export interface Matching {
  columnOf: Int32Array;
  columnPrices: Float64Array;
}

export interface MatchOptions {
  /** The least sum, which is the default, or the least largest cost. */
  aggregate?: "sum" | "max";
  /** Stop once the value is known to be above this. */
  limit?: number;
  start?: Matching;
}

export type MatchOutcome =
  | ({ status: "optimal"; value: number; rowPrices: Float64Array; augmentations: number } & Matching)
  /** `value` is a lower bound. */
  | { status: "above-limit"; value: number }
  /** These rows have too few allowed columns between them. */
  | { status: "infeasible"; rows: Int32Array };

/** Below this a whole row is scanned as fast as a list of its cheapest columns. */
const FEWEST_ROWS_SHORTLISTED = 200;

/** Gives each row of a matrix a column of its own. One object serves any number of matrices in turn. */
export class Assigner {
  /** The most rows times columns. An entry takes 8 bytes. */
  static readonly mostEntries = 100_000_000;

  readonly #kernel = new Kernel<AssignmentExports>(binary);
  #rows = 0;
  #columns = 0;

  /**
   * The next matrix, row-major, for the caller to fill in whole before any other call. Infinity forbids a pair; NaN and
   * -Infinity must not occur. Solving leaves it as it is.
   */
  matrix(rows: number, columns: number): Float64Array {
    if (rows > columns || rows * columns > Assigner.mostEntries) throw new RangeError(`a ${rows} x ${columns} matrix`);
    [this.#rows, this.#columns] = [rows, columns];
    return this.#kernel.floats(this.#kernel.exports.resizeMatrix(rows, columns), rows * columns);
  }

  /** Yields its work about every millisecond. Without rows the value is 0 for "sum" and -Infinity for "max". */
  *solve({ aggregate = "sum", limit = Infinity, start }: MatchOptions = {}): Resumable<MatchOutcome> {
    const kernel = this.#kernel;
    const { exports } = kernel;
    const columnOf = (): Int32Array => kernel.integers(exports.columnsOfRows(), this.#rows);
    const columnPrices = (): Float64Array => kernel.floats(exports.columnPrices(), this.#columns);
    exports.clearMatching();
    if (start) {
      columnOf().set(start.columnOf);
      columnPrices().set(start.columnPrices);
    } else if (aggregate === "sum" && this.#rows >= FEWEST_ROWS_SHORTLISTED) {
      while (!exports.advanceShortlist()) yield kernel.endStep();
    }
    exports.beginMatching(aggregate === "max");
    let outcome: Outcome = "running";
    while (outcome === "running") {
      outcome = OUTCOMES[exports.advanceMatching(limit)];
      yield kernel.endStep();
    }
    if (outcome === "infeasible") {
      return {
        status: "infeasible",
        rows: kernel.integers(exports.reachedRows(), exports.reachedCount()).slice().sort(),
      };
    }
    const value = exports.matchingValue();
    if (outcome === "above-limit") return { status: "above-limit", value };
    return {
      status: "optimal",
      value,
      columnOf: columnOf().slice(),
      rowPrices: kernel.floats(exports.rowPrices(), this.#rows).slice(),
      columnPrices: columnPrices().slice(),
      augmentations: exports.augmentations(),
    };
  }
}
