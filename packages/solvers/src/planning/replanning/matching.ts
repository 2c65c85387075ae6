// Which of a job's operations today are its rows in the old plan.
import type { OldRow } from "./old-plan.ts";
import type { Today } from "./today.ts";

export interface Match {
  /** Beside the rows. Undefined for an operation that has gone. */
  positions: (number | undefined)[];
  /** Only positions are known, and the count has changed in a way that the orders do not account for. */
  isGuess: boolean;
}

/**
 * By id if both sides have ids. Otherwise the rows are shifted against the operations until their machines agree. Steps
 * leave an export when they are finished, so a shift that drops rows that had started is tried first.
 */
export function matchRows({ valid, whole, rules, now }: Today, job: number, rows: OldRow[]): Match {
  const first = whole.jobs.operationStart[job];
  const count = whole.jobs.operationStart[job + 1] - first;
  const operations = valid.problem.jobs[job].operations ?? [];
  const hasIds = operations.length > 0 && operations.every(({ id }) => id !== undefined);
  if (hasIds && rows.every(({ given }) => given.operationId !== undefined)) {
    const byId = new Map(operations.map(({ id }, position) => [String(id), position]));
    return { positions: rows.map(({ given }) => byId.get(String(given.operationId))), isGuess: false };
  }
  const numberOf = ({ given: { operation, operationId } }: OldRow): number =>
    operation ??
    Math.max(
      0,
      operations.findIndex(({ id }) => id !== undefined && String(id) === String(operationId)),
    );
  const numbers = rows.map(numberOf);
  const surplus = numbers.reduce((most, number) => Math.max(most, number), 0) + 1 - count;
  const shifted = (shift: number): Match["positions"] =>
    numbers.map((number) => (number - shift >= 0 && number - shift < count ? number - shift : undefined));
  if (surplus === 0) return { positions: numbers, isGuess: false };
  const done = valid.history?.stepsDone.get(valid.jobIds[job]) ?? 0;
  if (surplus > 0 && surplus <= done) return { positions: shifted(surplus), isGuess: false };

  const agrees = (shift: number): boolean =>
    shifted(shift).every((position, k) => {
      const machine = valid.machineIndex.get(rows[k].machineId ?? "");
      if (position === undefined || machine === undefined) return true;
      return rules.steps[first + position].modes.some((mode) => mode.machine === machine);
    });
  const started = Math.max(done, rows.filter(({ start }) => start < now).length);
  const shifts = Array.from(
    { length: Math.min(Math.abs(surplus), rows.length + count) + 1 },
    (_, k) => k * Math.sign(surplus),
  );
  const likely = shifts.filter((shift) => shift > 0 && shift <= started).reverse();
  return { positions: shifted([...likely, ...shifts].find(agrees) ?? 0), isGuess: true };
}
