// The ids by which cells refer to jobs.
import { Names } from "../cells/names.ts";
import type { Cell } from "../files/sheet.ts";
import type { JobRows } from "./job-rows.ts";

export class JobNames {
  /** Those that cells name and no table of jobs has. */
  readonly absent = new Set<string>();
  private joined?: Names;

  /** Unless `mayBeAbsent`, a cell that names no job is a bad one. */
  constructor(
    private readonly tables: JobRows[],
    private readonly mayBeAbsent = false,
  ) {}

  /** Those of finished jobs too. */
  get ids(): Names {
    const { tables } = this;
    this.joined ??=
      tables.length === 1
        ? tables[0].ids
        : new Names(
            tables.flatMap(({ ids }) => ids.all),
            "the jobs",
          );
    return this.joined;
  }

  /** Undefined for a cell that says that there are none. */
  readonly listedIn = (cell: Cell): string[] | undefined => {
    const { ids } = this;
    const text = String(cell);
    if (/^([-–—]|none)$/i.test(text) && ids.find(text) === undefined) return undefined;
    if (!this.mayBeAbsent) return ids.split(text).map((name) => ids.require(name));
    // Between spaces, a job that has gone must not hide those that are still there.
    const names = ids.split(text).flatMap((name) => {
      const words = ids.find(name) === undefined ? name.split(/\s*\/\s*|\s+/) : [];
      return words.some((word) => ids.find(word) !== undefined) ? words : name;
    });
    for (const name of names) if (ids.find(name) === undefined) this.absent.add(name);
    return names.map((name) => ids.find(name) ?? name);
  };
}
