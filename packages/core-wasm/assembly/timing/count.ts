// Optimal timing for a count penalty without other terms, O(n log n).
//
// In shifted time (see linear.ts) the least cost of a prefix under a cap is a staircase that only falls. A job's early
// weight adds a drop where its window opens. Its tardy weight cancels as much of the drops after the window: under a
// cap that does not get past those, the job had better end as the window closes.
import { withRoom } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { latestEnd } from "../model/cost";
import { Plan } from "../model/plan";
import { leadAt, pullForward } from "./general";

/** The sorted times at which a drop can be, and the drop at each. */
let places = new StaticArray<f64>(0);
let drops = new StaticArray<f64>(0);
/** A bit for each place that has a drop, and a bit for each word of those that is not 0. */
let words = new StaticArray<u64>(0);
let groups = new StaticArray<u64>(0);
/** For each position, the first cap past its window under which being tardy is no loss. */
let resumes = new StaticArray<f64>(0);

function firstPlaceFrom(time: f64): i32 {
  let low = 0;
  let high = places.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (places[middle] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

function bitOf(index: i32): u64 {
  return (<u64>1) << (<u64>(index & 63));
}

/** The first place from `place` on that has a drop, or -1. */
function nextDrop(place: i32): i32 {
  const here = words[place >> 6] & ~(bitOf(place) - 1);
  if (here !== 0) return (place & ~63) + <i32>ctz(here);
  const nextWord = (place >> 6) + 1;
  for (let group = nextWord >> 6; group < groups.length; group++) {
    const later = group === nextWord >> 6 ? groups[group] & ~(bitOf(nextWord) - 1) : groups[group];
    if (later === 0) continue;
    const word = 64 * group + <i32>ctz(later);
    return 64 * word + <i32>ctz(words[word]);
  }
  return -1;
}

function setDrop(place: i32, drop: f64): void {
  const word = place >> 6;
  drops[place] = drop;
  words[word] = drop > 0 ? words[word] | bitOf(place) : words[word] & ~bitOf(place);
  groups[word >> 6] = words[word] !== 0 ? groups[word >> 6] | bitOf(word) : groups[word >> 6] & ~bitOf(word);
}

/** Cancels drops after `time` that add up to `amount`. Returns the time of the last, or Infinity if they fall short. */
function cancelAfter(time: f64, amount: f64): f64 {
  for (let place = nextDrop(firstPlaceFrom(time + 1)); place >= 0; place = nextDrop(place)) {
    const drop = drops[place];
    setDrop(place, larger(0, drop - amount));
    if (drop >= amount) return places[place];
    amount -= drop;
  }
  return Infinity;
}

/** On entry `plan.ends` holds the earliest ends; a deadline before that gives way. */
export function timeCount(plan: Plan): void {
  const size = plan.size;
  const ends = plan.ends;
  if (places.length !== size || words.length === 0) {
    places = new StaticArray<f64>(size);
    drops = new StaticArray<f64>(size);
    words = new StaticArray<u64>((size >> 6) + 1);
    groups = new StaticArray<u64>((size >> 12) + 1);
  }
  drops.fill(0);
  words.fill(0);
  groups.fill(0);
  resumes = withRoom(resumes, size);
  let offset = 0.0;
  for (let position = 0; position < size; position++) {
    offset += leadAt(plan, position);
    places[position] = plan.order[position].dueFrom - offset;
  }
  places.sort();

  offset = 0;
  for (let position = 0; position < size; position++) {
    const job = plan.order[position];
    offset += leadAt(plan, position);
    if (job.dueFrom > ends[position]) {
      const place = firstPlaceFrom(job.dueFrom - offset);
      setDrop(place, drops[place] - job.earlySlope);
    }
    cancelAfter(larger(ends[position], latestEnd(job)) - offset, Infinity);
    const mayBePunctual = job.dueTo >= ends[position] && job.tardyWeight > 0;
    resumes[position] = mayBePunctual ? offset + cancelAfter(job.dueTo - offset, job.tardyWeight) : -Infinity;
  }

  let cap = Infinity;
  for (let position = size - 1; position >= 0; position--) {
    const job = plan.order[position];
    cap = smaller(cap, larger(ends[position], latestEnd(job)));
    if (cap > job.dueTo && cap < resumes[position]) cap = job.dueTo;
    ends[position] = cap;
    cap -= leadAt(plan, position);
  }
  pullForward(plan);
  Work.charge(size * (60.0 + 12.0 * (32 - clz(size))));
}
