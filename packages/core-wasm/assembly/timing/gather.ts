// The jobs of a long order lie all over memory, and timing passes over them several times. So it works on a copy of their
// records in the order's own sequence: one scattered pass in place of many.
import { withRoom } from "../common/column";
import { JOB_BYTES, Job, Machine } from "../model/machine";
import { Plan } from "../model/plan";

/** Below this the records fit the cache as they are. */
const FEWEST_JOBS = 8192;
const CACHE_LINE: usize = 64;

let copies = new StaticArray<u8>(0);
let gathered = new StaticArray<Job>(0);

/** `plan.order`, or its like with copies for the jobs that run. It is valid until the next call. */
export function gatheredOrder(plan: Plan): StaticArray<Job> {
  if (plan.size < FEWEST_JOBS) return plan.order;
  const stride: usize = Machine.plainCosts && !Machine.hasDeadlines ? CACHE_LINE : JOB_BYTES;
  copies = withRoom(copies, <i32>stride * (Machine.jobCount + 1));
  gathered = withRoom(gathered, Machine.jobCount);
  const order = plan.order;
  let copy = (changetype<usize>(copies) + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
  for (let position = 0, size = plan.size; position < size; position++, copy += stride) {
    copyLine(copy, changetype<usize>(order[position]));
    if (stride > CACHE_LINE) copyLine(copy + CACHE_LINE, changetype<usize>(order[position]) + CACHE_LINE);
    gathered[position] = changetype<Job>(copy);
  }
  for (let position = plan.size; position < Machine.jobCount; position++) gathered[position] = order[position];
  return gathered;
}

function copyLine(target: usize, source: usize): void {
  v128.store(target, v128.load(source));
  v128.store(target, v128.load(source, 16), 16);
  v128.store(target, v128.load(source, 32), 32);
  v128.store(target, v128.load(source, 48), 48);
}
