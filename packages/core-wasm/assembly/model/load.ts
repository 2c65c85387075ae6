// How the host hands over a problem: `beginProblem`, `defineJob` for each job, the tables, then `endProblem`.
import { closing, JOB_BYTES, jobAt, Links, Machine, opening, Penalty } from "./machine";

export function beginProblem(
  jobCount: i32,
  availableFrom: f64,
  horizon: f64,
  penalty: Penalty,
  minimax: bool,
  idle: bool,
  wholeCosts: bool,
  orderedTies: bool,
): void {
  Machine.jobCount = jobCount;
  Machine.availableFrom = availableFrom;
  Machine.horizon = horizon;
  Machine.penalty = penalty;
  Machine.minimax = minimax;
  Machine.idle = idle;
  Machine.wholeCosts = wholeCosts;
  Machine.orderedTies = orderedTies;
  const bytes = <usize>(jobCount + 3) * JOB_BYTES;
  const block = heap.alloc(bytes);
  memory.fill(block, 0, bytes);
  Machine.records = ((block + 63) & ~63) + JOB_BYTES;
  opening().index = -1;
  closing().index = jobCount;
  closing().deadline = Infinity;
}

export function defineJob(
  index: i32,
  duration: f64,
  release: f64,
  deadline: f64,
  dueFrom: f64,
  dueTo: f64,
  earlyWeight: f64,
  tardyWeight: f64,
  completionWeight: f64,
  rejectCost: f64,
  setupClass: i32,
  curveFrom: i32,
  curveTo: i32,
): void {
  const job = jobAt(index);
  job.index = index;
  job.duration = duration;
  job.release = max(release, Machine.availableFrom);
  job.deadline = deadline;
  job.dueFrom = dueFrom;
  job.dueTo = dueTo;
  job.earlySlope = 0 - earlyWeight;
  job.tardyWeight = tardyWeight;
  job.completionWeight = completionWeight;
  job.rejectCost = rejectCost;
  job.setupClass = setupClass;
  job.curveFrom = curveFrom;
  job.curveTo = curveTo;
}

export function defineCurves(times: StaticArray<f64>, costs: StaticArray<f64>, slopes: StaticArray<f64>): void {
  Machine.curveTimes = times;
  Machine.curveCosts = costs;
  Machine.curveSlopes = slopes;
}

/** With `rowPerClass` false the tables have two rows: the initial setups, and zeros for all later ones. */
export function defineSetups(
  classCount: i32,
  rowPerClass: bool,
  times: StaticArray<f64>,
  costs: StaticArray<f64>,
): void {
  Machine.classCount = classCount;
  Machine.setupTimes = times;
  Machine.setupCosts = costs;
  Machine.hasSetups = true;
  Machine.hasSetupCosts = costs.length > 0;
  closing().setupClass = classCount;
  for (let index = 0; index < Machine.jobCount; index++) {
    const job = jobAt(index);
    job.setupRow = (rowPerClass ? job.setupClass + 1 : 1) * (classCount + 1);
  }
}

export function definePrecedence(
  start: StaticArray<i32>,
  predecessors: StaticArray<i32>,
  ranked: StaticArray<i32>,
): void {
  Machine.hasPrecedence = predecessors.length > 0;
  Machine.predecessors.start = start;
  Machine.predecessors.jobs = predecessors;
  Machine.successors = reversed(Machine.predecessors);
  Machine.ranked = ranked;
  for (let rank = 0; rank < ranked.length; rank++) jobAt(ranked[rank]).rank = rank;
}

function reversed(links: Links): Links {
  const count = Machine.jobCount;
  const result = new Links();
  const start = new StaticArray<i32>(count + 1);
  result.start = start;
  result.jobs = new StaticArray<i32>(links.jobs.length);
  for (let link = 0; link < links.jobs.length; link++) start[links.jobs[link]] += 1;
  for (let job = 0; job < count; job++) start[job + 1] += start[job];
  for (let job = 0; job < count; job++) {
    for (let link = links.start[job]; link < links.start[job + 1]; link++) {
      const other = links.jobs[link];
      start[other] -= 1;
      result.jobs[start[other]] = job;
    }
  }
  return result;
}

/** Derives the traits that pick the fast paths. */
export function endProblem(): void {
  let regular = true;
  Machine.convex = Machine.penalty !== Penalty.Count;
  for (let index = 0; index < Machine.jobCount; index++) {
    const job = jobAt(index);
    if (job.earlySlope < 0 && job.dueFrom > job.release + job.duration) regular = false;
    if (job.completionWeight !== 0 || job.curveFrom < job.curveTo) Machine.hasExtraTerms = true;
    if (job.release > Machine.availableFrom) Machine.hasReleases = true;
    if (job.deadline < Machine.horizon) Machine.hasDeadlines = true;
    if (job.rejectCost < Infinity) Machine.hasRejection = true;
    for (let point = job.curveFrom; point < job.curveTo; point++) {
      if (Machine.curveSlopes[point] < 0) regular = false;
      if (point > job.curveFrom && Machine.curveSlopes[point] < Machine.curveSlopes[point - 1]) Machine.convex = false;
    }
  }
  Machine.plainCosts = Machine.penalty === Penalty.Linear && !Machine.hasExtraTerms;
  Machine.regular = regular;
  Machine.packed = regular || !Machine.idle;
}
