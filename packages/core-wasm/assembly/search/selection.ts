// The move that changes which jobs run: reject one of the span, admit one of the pool, or both at once.
import { randomBelow } from "../common/random";
import { cheapestEnd, earliestEnd, lastIdealEnd, latestEnd } from "../model/cost";
import { Job, Machine } from "../model/machine";
import { rejectPrice } from "./price";
import { ends, firstEndingFrom, line, Place, pool, Span } from "./span";
import { addJob, addPositions, beginTrial, commitTrial, fitWishes, priceTrial } from "./trial";

function mayReject(job: Job): bool {
  if (job.rejectCost === Infinity) return false;
  const links = Machine.successors;
  for (let link = links.start[job.index]; link < links.start[job.index + 1]; link++) {
    if (Span.places[links.jobs[link]] !== Place.Rejected) return false;
  }
  return true;
}

/** Whether `job` may enter before `position` while the job at `leaving` goes. */
function mayAdmit(job: Job, position: i32, leaving: i32): bool {
  const links = Machine.predecessors;
  for (let link = links.start[job.index]; link < links.start[job.index + 1]; link++) {
    const place = Span.places[links.jobs[link]];
    if (place === Place.Rejected || place >= position || place === leaving) return false;
  }
  return true;
}

/** A position to enter before: within `reach` of where the job would like to end, or now and then anywhere. */
function entryFor(job: Job, reach: i32): i32 {
  if (randomBelow(4) === 0) return 1 + randomBelow(Span.count + 1);
  return max(1, min(Span.count + 1, firstEndingFrom(lastIdealEnd(job)) - reach + randomBelow(2 * reach + 1)));
}

/** Applies the move if it adds less than `threshold`, and returns what it added; else returns Infinity. */
export function trySelection(rejects: bool, admits: bool, reach: i32, threshold: f64): f64 {
  if ((rejects && Span.count === 0) || (admits && Span.poolSize === 0)) return Infinity;
  const slot = admits ? randomBelow(Span.poolSize) : Span.poolSize;
  const entering = pool[slot];
  const entry = admits ? entryFor(entering, reach) : 1 + randomBelow(Span.count);
  let exit = 0;
  if (rejects) exit = admits ? max(1, min(Span.count, entry - reach + randomBelow(2 * reach))) : entry;
  const leaving = line[exit];
  if ((rejects && !mayReject(leaving)) || (admits && !mayAdmit(entering, entry, exit))) return Infinity;

  const from = rejects ? min(entry, exit) : entry;
  const to = rejects ? max(entry, exit + 1) : entry;
  beginTrial(from, to);
  if (rejects && exit < entry) addPositions(exit + 1, entry, 0);
  if (admits) {
    const latest = rejects && entry < exit ? ends[entry] - line[entry].duration : Infinity;
    addJob(entering, cheapestEnd(entering, earliestEnd(entering), min(latest, latestEnd(entering))));
  }
  if (rejects && entry < exit) addPositions(entry, exit, 0);
  fitWishes();
  const change = priceTrial() + (rejects ? rejectPrice(leaving) : 0) - (admits ? rejectPrice(entering) : 0);
  if (change >= threshold) return Infinity;

  Span.poolSize += i32(rejects) - i32(admits);
  pool[slot] = rejects ? leaving : pool[Span.poolSize];
  if (rejects && Machine.hasPrecedence) Span.places[leaving.index] = Place.Rejected;
  commitTrial(change);
  return change;
}
