// Path relinking. A blend of two solutions' times keeps every order that both share, and takes the others from the
// one or the other by how clearly they stand there, so it lies on a path between them.
import { clamp } from "../../common/numbers";
import { randomShare } from "../../common/random";
import { Work } from "../../common/work";
import { Shop } from "../model/shop";
import { REJECTED, Scratch, Solution } from "../solution";

/**
 * `share` of the way from `one` to `other`; each job's own share is up to `spread` from that. The child rejects what
 * `one` does, and has no cost yet.
 */
export function blend(child: Solution, one: Solution, other: Solution, share: f64, spread: f64): void {
  for (let index = 0; index < Shop.jobCount; index++) {
    const job = Shop.jobs[index];
    const isShared = one.machines[job.first] !== REJECTED && other.machines[job.first] !== REJECTED;
    const own = isShared ? clamp(share + spread * (2 * randomShare() - 1), 0, 1) : 0;
    const machines = !Shop.hasCommonOrder && randomShare() < own ? other.machines : one.machines;
    for (let operation = job.first; operation <= job.last; operation++) {
      child.machines[operation] = machines[operation];
      child.starts[operation] = one.starts[operation] + own * (other.starts[operation] - one.starts[operation]);
      child.ends[operation] = nearest(one.ends[operation] + own * (other.ends[operation] - one.ends[operation]));
      const paced = Shop.hasCommonOrder ? job.first : operation;
      Scratch.keys[operation] = child.starts[paced] + child.ends[paced];
    }
  }
  child.orderBy(Scratch.keys);
  child.date = one.date;
  child.forget();
}

/** Twice the operations that are on different machines, plus how many places apart the others stand on theirs. */
export function distance(one: Solution, other: Solution): i32 {
  const places = Scratch.counts;
  const counts = Scratch.machineCounts;
  let total = 0;
  for (let pass = 0; pass < 2; pass++) {
    for (let machine = 0; machine < Shop.machineCount; machine++) counts[machine] = 0;
    for (let position = 0; position < Shop.operationCount; position++) {
      const index = (pass === 0 ? one : other).order[position];
      const machine = one.machines[index];
      if (machine !== other.machines[index]) total++;
      else if (machine === REJECTED) continue;
      else if (pass === 0) places[index] = counts[machine]++;
      else total += abs(places[index] - counts[machine]++);
    }
  }
  Work.charge(6.0 * Shop.operationCount);
  return total;
}
