// A linear model to minimise, with or without integer variables: sparse rows in typed arrays, names made on demand.

/** Plain data. An absent bound is Infinity or -Infinity. No row names a column twice or has a zero entry. */
export interface LinearModel {
  columnCount: number;
  rowCount: number;
  /** Added to the objective. */
  offset: number;
  cost: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  /** 1 for a variable that must be whole. */
  integer: Uint8Array;
  rowLower: Float64Array;
  rowUpper: Float64Array;
  /** Row r has the entries `rowStart[r]..rowStart[r + 1]`. */
  rowStart: Int32Array;
  entryColumn: Int32Array;
  entryValue: Float64Array;
}

/** Gives a name. It is called at once or never, so it may read loop variables. */
export type Namer = () => string;

/** A typed array that doubles as it fills. */
class List<Values extends Float64Array | Int32Array | Uint8Array> {
  length = 0;
  values: Values;
  private readonly Kind: new (
    length: number,
  ) => Values;

  constructor(Kind: new (length: number) => Values) {
    this.Kind = Kind;
    this.values = new Kind(64);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new this.Kind(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  filled(): Values {
    return this.values.subarray(0, this.length) as Values;
  }
}

/**
 * Columns and rows are numbered from 0 as they are made. A row is its terms and then its sense:
 * `builder.add(x).add(y, -2).atMost(5, () => "limit")`.
 */
export class ModelBuilder {
  offset = 0;
  /** Empty unless the builder is `named`. */
  readonly columnNames: string[] = [];
  readonly rowNames: string[] = [];

  private readonly named: boolean;
  private readonly cost = new List(Float64Array);
  private readonly lower = new List(Float64Array);
  private readonly upper = new List(Float64Array);
  private readonly integer = new List(Uint8Array);
  private readonly rowLower = new List(Float64Array);
  private readonly rowUpper = new List(Float64Array);
  private readonly rowStart = new List(Int32Array);
  private readonly entryColumn = new List(Int32Array);
  private readonly entryValue = new List(Float64Array);
  /** Each column's entry in the open row, or -1. */
  private readonly openEntry = new List(Int32Array);

  constructor({ named = false }: { named?: boolean } = {}) {
    this.named = named;
    this.rowStart.push(0);
  }

  get columnCount(): number {
    return this.cost.length;
  }

  get rowCount(): number {
    return this.rowLower.length;
  }

  get entryCount(): number {
    return this.entryColumn.length;
  }

  continuous(lower: number, upper: number, cost = 0, name?: Namer): number {
    if (this.named) this.columnNames.push(name ? name() : `c${this.columnCount}`);
    this.cost.push(cost);
    this.lower.push(lower);
    this.upper.push(upper);
    this.integer.push(0);
    this.openEntry.push(-1);
    return this.columnCount - 1;
  }

  whole(lower: number, upper: number, cost = 0, name?: Namer): number {
    const column = this.continuous(lower, upper, cost, name);
    this.integer.values[column] = 1;
    return column;
  }

  binary(cost = 0, name?: Namer): number {
    return this.whole(0, 1, cost, name);
  }

  addCost(column: number, cost: number): void {
    this.cost.values[column] += cost;
  }

  /** Adds a term to the open row. Terms of one column are summed. */
  add(column: number, coefficient = 1): this {
    const entry = this.openEntry.values[column];
    if (entry >= 0) {
      this.entryValue.values[entry] += coefficient;
    } else {
      this.openEntry.values[column] = this.entryCount;
      this.entryColumn.push(column);
      this.entryValue.push(coefficient);
    }
    return this;
  }

  /** Adds the columns `first..last`, both included; none if `last < first`. */
  addRange(first: number, last: number, coefficient = 1): this {
    for (let column = first; column <= last; column++) this.add(column, coefficient);
    return this;
  }

  /** Closes the open row, and returns its number. */
  between(lower: number, upper: number, name?: Namer): number {
    const [columns, values] = [this.entryColumn.values, this.entryValue.values];
    let kept = this.rowStart.values[this.rowCount];
    for (let entry = kept; entry < this.entryCount; entry++) {
      this.openEntry.values[columns[entry]] = -1;
      if (values[entry] === 0) continue;
      columns[kept] = columns[entry];
      values[kept++] = values[entry];
    }
    this.entryColumn.length = kept;
    this.entryValue.length = kept;
    if (this.named) this.rowNames.push(name ? name() : `r${this.rowCount}`);
    this.rowStart.push(kept);
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
    return this.rowCount - 1;
  }

  atMost(limit: number, name?: Namer): number {
    return this.between(-Infinity, limit, name);
  }

  atLeast(limit: number, name?: Namer): number {
    return this.between(limit, Infinity, name);
  }

  equals(value: number, name?: Namer): number {
    return this.between(value, value, name);
  }

  /** The model so far, as views of the builder's arrays. No row may be open. */
  build(): LinearModel {
    return {
      columnCount: this.columnCount,
      rowCount: this.rowCount,
      offset: this.offset,
      cost: this.cost.filled(),
      lower: this.lower.filled(),
      upper: this.upper.filled(),
      integer: this.integer.filled(),
      rowLower: this.rowLower.filled(),
      rowUpper: this.rowUpper.filled(),
      rowStart: this.rowStart.filled(),
      entryColumn: this.entryColumn.filled(),
      entryValue: this.entryValue.filled(),
    };
  }
}
