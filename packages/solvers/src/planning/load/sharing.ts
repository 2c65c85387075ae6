// Shares each step among the machines that can do it, so that none looks overloaded while its alternatives have room.

/** A step on one of its machines. Times are ticks. */
export interface Choice {
  machine: number;
  start: number;
  end: number;
  /** What the whole step would take of the machine's time. */
  work: number;
  /** The outcome. Those of a step add up to 1. */
  share: number;
}

/** A machine above this hands work on. The rest is left for changeovers. */
const FULL = 0.9;
const ROUNDS = 100;
/** A smaller share, beside the step's largest, is only the trace of a weight on its way to 0. */
const TRACE = 0.005;
/** Machines are weighed anew in each window of time, which is long enough for this many steps in a row. */
const STEPS_A_WINDOW = 10;
const MOST_WINDOWS = 50;

/**
 * Shares go by speed times a weight of the machine. Weights start at 1, and each round divides them by how full the
 * machine is, up to 1 again. Where all are too full they end up equally so. O(ROUNDS × choices).
 */
export function shareOut(steps: Choice[][], hoursOf: (machine: number, from: number, to: number) => number): void {
  const choices = steps.flat();
  const horizon = choices.reduce((last, { end }) => Math.max(last, end), 1);
  const meanLength = choices.reduce((sum, { start, end }) => sum + end - start, 1) / choices.length;
  const count = Math.max(1, Math.min(MOST_WINDOWS, Math.floor(horizon / meanLength / STEPS_A_WINDOW)));
  const length = horizon / count;
  const cells = new Map<number, { hours: number; work: number; weight: number }>();
  const cellOf = ({ machine, start, end }: Choice) => {
    const window = Math.min(count - 1, Math.floor((start + end) / 2 / length));
    const key = machine * count + window;
    const hours = (): number => Math.max(1, hoursOf(machine, window * length, (window + 1) * length));
    const cell = cells.get(key) ?? { hours: hours(), work: 0, weight: 1 };
    cells.set(key, cell);
    return cell;
  };
  const placed = steps.map((own) => own.map((choice) => ({ choice, cell: cellOf(choice) })));
  for (let round = 0, isSettled = false; round < ROUNDS && !isSettled; round++) {
    for (const own of placed) {
      let sum = 0;
      for (const { choice, cell } of own) {
        choice.share = cell.weight / Math.max(1, choice.work);
        sum += choice.share;
      }
      for (const { choice, cell } of own) {
        choice.share /= sum;
        cell.work += choice.share * choice.work;
      }
    }
    isSettled = true;
    for (const cell of cells.values()) {
      const weight = Math.max(1e-250, Math.min(1, (cell.weight * FULL * cell.hours) / cell.work));
      isSettled &&= weight === cell.weight;
      Object.assign(cell, { weight, work: 0 });
    }
  }
  for (const own of steps) {
    const least = TRACE * own.reduce((most, { share }) => Math.max(most, share), 0);
    const sum = own.reduce((total, { share }) => total + (share < least ? 0 : share), 0);
    for (const choice of own) choice.share = choice.share < least ? 0 : choice.share / sum;
  }
}
