// Fits the jobs into their windows with every feature of the problem, by depth-first search from the front: exact, but
// far slower than carlier.ts. Setup costs must stay below a budget. Prefixes that have failed are remembered.
import { Heap } from "../common/heap";
import { larger, smaller } from "../common/numbers";
import { STEP_WORK, Work } from "../common/work";
import { earliestEnd, firstEndWithin } from "../model/cost";
import { isReversedTie, jobAt, Machine, opening, setupCost, setupTime } from "../model/machine";
import { Answer, leastSetupsInto, Windows } from "./windows";

const MEMO_WORDS = 1 << 21;

let budget = Infinity;
let leastTolls = new StaticArray<f64>(0);
/** The jobs worth trying, by last end. */
let candidates = new StaticArray<i32>(0);
let candidateCount = 0;
/** For each depth: the next candidate to try, and the end and setup costs of the prefix. */
let cursors = new StaticArray<i32>(0);
let times = new StaticArray<f64>(0);
let tolls = new StaticArray<f64>(0);
/** The placed jobs as bits, and a hash of that. */
let placed = new StaticArray<u64>(0);
let hash: u64 = 0;
/** Direct-mapped entries: round and last job, end, setup costs, placed jobs. An entry of an earlier round is void. */
let memo = new StaticArray<u64>(0);
let round: u64 = 0;
let entered = false;

export function beginFitting(setupBudget: f64): void {
  const count = Machine.jobCount;
  if (memo.length === 0) {
    leastTolls = leastSetupsInto(Machine.setupCosts);
    candidates = new StaticArray<i32>(count);
    cursors = new StaticArray<i32>(count + 1);
    times = new StaticArray<f64>(count + 1);
    tolls = new StaticArray<f64>(count + 1);
    placed = new StaticArray<u64>((count + 63) >> 6);
    memo = new StaticArray<u64>(count < 15 ? 64 << count : MEMO_WORDS);
  }
  // A job that need not run can still help, as a bridge between setups or as a filler where waiting is forbidden.
  const fillersHelp = Machine.hasSetups || !Machine.idle;
  const byLastEnd = new Heap(count);
  for (let job = 0; job < count; job++)
    if (fillersHelp || Windows.required[job]) byLastEnd.push(Windows.lastEnds[job], job);
  for (candidateCount = 0; byLastEnd.size > 0; candidateCount++) candidates[candidateCount] = byLastEnd.pop();
  budget = setupBudget;
  placed.fill(0);
  hash = 0;
  round++;
  times[0] = Machine.availableFrom;
  Windows.size = 0;
  entered = true;
  Work.charge(100.0 * count);
}

export function advanceFitting(): Answer {
  const stop = Work.spent + STEP_WORK;
  while (Work.spent < stop) {
    const depth = Windows.size;
    if (entered) {
      entered = false;
      Windows.nodes += 1;
      const answer = hasFailedBefore() ? Answer.Impossible : inspect();
      if (answer === Answer.Fits) return answer;
      cursors[depth] = answer === Answer.Open ? 0 : candidateCount;
    }
    while (!entered && cursors[depth] < candidateCount) {
      cursors[depth] += 1;
      entered = place(candidates[cursors[depth] - 1]);
      Work.charge(8);
    }
    if (entered) continue;
    if (depth === 0) return Answer.Impossible;
    toggle(Windows.order[--Windows.size]);
  }
  return Answer.Open;
}

function isPlaced(job: i32): bool {
  return ((placed[job >> 6] >> <u64>(job & 63)) & 1) !== 0;
}

function toggle(job: i32): void {
  placed[job >> 6] ^= (<u64>1) << (<u64>(job & 63));
  const mixed = <u64>(job + 1) * 0x9e3779b97f4a7c15;
  hash ^= (mixed ^ (mixed >> 29)) * 0xbf58476d1ce4e5b9;
}

/** Without releases and with the shortest setups, the required jobs must fit in the order of their last ends. */
function inspect(): Answer {
  let time = times[Windows.size];
  let toll = tolls[Windows.size];
  let complete = true;
  Work.charge(20.0 + 2.0 * candidateCount);
  for (let k = 0; k < candidateCount; k++) {
    const job = candidates[k];
    if (isPlaced(job) || !Windows.required[job]) continue;
    complete = false;
    time += Windows.leads[job];
    toll += leastTolls[job];
    if (time > Windows.lastEnds[job]) return Answer.Impossible;
  }
  if (toll >= budget) return Answer.Impossible;
  return complete ? Answer.Fits : Answer.Open;
}

function place(index: i32): bool {
  if (isPlaced(index)) return false;
  const links = Machine.predecessors;
  for (let link = links.start[index]; link < links.start[index + 1]; link++)
    if (!isPlaced(links.jobs[link])) return false;
  const depth = Windows.size;
  const job = jobAt(index);
  const previous = depth > 0 ? jobAt(Windows.order[depth - 1]) : opening();
  const earliest = larger(times[depth] + setupTime(previous, job) + job.duration, earliestEnd(job));
  const latest = Machine.idle ? Windows.lastEnds[index] : smaller(earliest, Windows.lastEnds[index]);
  const end = firstEndWithin(job, earliest, latest, Windows.level);
  if (end === Infinity || (end === times[depth] && isReversedTie(previous, job))) return false;
  times[depth + 1] = end;
  tolls[depth + 1] = tolls[depth] + setupCost(previous, job);
  Windows.order[Windows.size++] = index;
  toggle(index);
  return true;
}

/**
 * Whether a prefix of the same jobs that was no worse has been entered before; if not, remembers this one. The search
 * stops at its first success, so a prefix of the same length that was entered earlier has failed.
 */
function hasFailedBefore(): bool {
  const depth = Windows.size;
  if (depth === 0) return false;
  const endsMustMatch = !Machine.idle && (Machine.orderedTies || (Windows.level < Infinity && !Machine.regular));
  const last = Machine.hasSetups || Machine.orderedTies ? Windows.order[depth - 1] : 0;
  const tag = (round << 32) | <u64>last;
  const stride = placed.length + 3;
  const mixed = (hash + <u64>last + (endsMustMatch ? (<u64>times[depth]) << 20 : 0)) * 0x94d049bb133111eb;
  const at = stride * <i32>((mixed >> 33) % <u64>(memo.length / stride));
  const time = reinterpret<f64>(memo[at + 1]);
  let known = memo[at] === tag && (endsMustMatch ? time === times[depth] : time <= times[depth]);
  known = known && reinterpret<f64>(memo[at + 2]) <= tolls[depth];
  for (let word = 0; known && word < placed.length; word++) known = memo[at + 3 + word] === placed[word];
  Work.charge(30.0 + placed.length);
  if (known) return true;
  memo[at] = tag;
  memo[at + 1] = reinterpret<u64>(times[depth]);
  memo[at + 2] = reinterpret<u64>(tolls[depth]);
  for (let word = 0; word < placed.length; word++) memo[at + 3 + word] = placed[word];
  return false;
}
