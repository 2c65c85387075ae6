// The least cost so far of each set of jobs with a given last one. A later prefix that is no cheaper has the same
// completions, so it can be cut. This rule is not the paper's. The table forgets when it is full, which is safe.
import { Work } from "../../common/work";
import { Machine } from "../../model/machine";

/** A key holds a bit for each job and six for the last one. */
const MOST_JOBS = 58;
const MOST_BUCKET_BITS = 21;
/** Four entries of a key and a cost, the newest first: one cache line. */
const BUCKET_BYTES: usize = 64;

let buckets: usize = 0;
let bucketBits = 0;

/** Returns whether there is a table. Fresh pages are zero and cost nothing until they are touched. */
export function beginVisited(mostBytes: f64): bool {
  if (Machine.jobCount > MOST_JOBS) return false;
  bucketBits = min(max(Machine.jobCount - 8, 10), MOST_BUCKET_BITS);
  while (bucketBits > 10 && <f64>(BUCKET_BYTES << bucketBits) > mostBytes) bucketBits--;
  const page = memory.grow(1 << (bucketBits - 10));
  buckets = (<usize>page) << 16;
  return page >= 0;
}

/** Records the prefix unless one as cheap is known, and returns whether that was so. `jobs` includes `last`. */
export function isRevisit(jobs: u64, last: i32, cost: f64): bool {
  const key = (jobs << 6) | <u64>last;
  const bucket = buckets + <usize>((key * 0x9e3779b97f4a7c15) >> (64 - bucketBits)) * BUCKET_BYTES;
  Work.charge(150);
  let entry = bucket;
  while (load<u64>(entry) !== key && entry < bucket + BUCKET_BYTES - 16) entry += 16;
  if (load<u64>(entry) === key && load<f64>(entry, 8) <= cost) return true;
  for (; entry > bucket; entry -= 16) v128.store(entry, v128.load(entry - 16));
  store<u64>(bucket, key);
  store<f64>(bucket, cost, 8);
  return false;
}
