import type { Steps } from "../../engine/method.ts";

const VISIT_WORK = 2e-5;

/**
 * The set of greatest gain among those that hold the head of every arc whose tail they hold. It is the source side of
 * a minimum cut (Picard 1976), found by pushing the gains toward the losses in waves along shortest residual paths.
 * Arcs are expected in roughly topological order. `gains` is used up.
 */
export function* bestClosure(gains: Float64Array, tails: number[], heads: number[]): Steps<Uint8Array> {
  const size = gains.length;
  const flows = new Float64Array(tails.length);
  // Slot 2k stands for arc k in the list of its tail, and 2k + 1 for it in that of its head.
  const firstSlot = new Int32Array(size).fill(-1);
  const nextSlot = new Int32Array(2 * tails.length);
  const nodeOf = (slot: number): number => (slot & 1 ? heads : tails)[slot >> 1];
  const push = (slot: number, amount: number): void => {
    flows[slot >> 1] += slot & 1 ? -amount : amount;
    gains[nodeOf(slot)] -= amount;
    gains[nodeOf(slot ^ 1)] += amount;
  };
  for (let slot = 0; slot < nextSlot.length; slot++) {
    nextSlot[slot] = firstSlot[nodeOf(slot)];
    firstSlot[nodeOf(slot)] = slot;
    // This first wave settles a chain at once.
    if (!(slot & 1) && gains[nodeOf(slot)] > 0) push(slot, gains[nodeOf(slot)]);
  }

  const queue = new Int32Array(size);
  const towardLoss = new Int32Array(size);
  for (let work = 0; ; ) {
    const isStranded = new Uint8Array(size).fill(1);
    let reached = 0;
    for (let node = 0; node < size; node++) {
      if (gains[node] >= 0) continue;
      queue[reached++] = node;
      isStranded[node] = 0;
    }
    const losses = reached;
    for (let visited = 0; visited < reached; visited++) {
      for (let slot = firstSlot[queue[visited]]; slot >= 0; slot = nextSlot[slot]) {
        const other = nodeOf(slot ^ 1);
        if (!isStranded[other] || (!(slot & 1) && flows[slot >> 1] <= 0)) continue;
        isStranded[other] = 0;
        towardLoss[other] = slot ^ 1;
        queue[reached++] = other;
      }
    }
    let moved = false;
    for (let visited = reached - 1; visited >= losses; visited--) {
      const [gain, slot] = [gains[queue[visited]], towardLoss[queue[visited]]];
      if (gain <= 0) continue;
      push(slot, slot & 1 ? Math.min(gain, flows[slot >> 1]) : gain);
      moved = true;
    }
    work += (size + tails.length) * VISIT_WORK;
    if (work > 0.5) {
      yield work;
      work = 0;
    }
    if (!moved) break;
  }

  // What the stranded gains can still reach is the smallest best set.
  const isIn = Uint8Array.from(gains, (gain) => Number(gain > 0));
  const pending = Array.from(gains.keys()).filter((node) => isIn[node]);
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    for (let slot = firstSlot[node]; slot >= 0; slot = nextSlot[slot]) {
      const other = nodeOf(slot ^ 1);
      if (isIn[other] || (slot & 1 && flows[slot >> 1] <= 0)) continue;
      isIn[other] = 1;
      pending.push(other);
    }
  }
  return isIn;
}
