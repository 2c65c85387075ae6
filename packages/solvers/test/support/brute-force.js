// The optimum of a one-machine problem with whole times, by trying every order at every time. It shares no code with
// the product, and is the yardstick for every claim of proof.

const SHAPES = { linear: (x) => x, squared: (x) => x * x, count: (x) => (x > 0 ? 1 : 0) };

function costAt(problem, job, end) {
  let cost = (job.completionWeight ?? 0) * end;
  if (job.due !== undefined) {
    const [from, to] = Array.isArray(job.due) ? job.due : [job.due, job.due];
    const unset = job.earlyWeight === undefined && job.tardyWeight === undefined ? 1 : 0;
    const shape = SHAPES[problem.penalty ?? "linear"];
    cost += (job.earlyWeight ?? unset) * shape(Math.max(0, from - end));
    cost += (job.tardyWeight ?? unset) * shape(Math.max(0, end - to));
  }
  if (job.costCurve) {
    let piece = 0;
    while (piece < job.costCurve.length - 2 && end > job.costCurve[piece + 1][0]) piece++;
    const [[t0, c0], [t1, c1]] = job.costCurve.slice(piece);
    cost += c0 + ((c1 - c0) * (end - t0)) / (t1 - t0);
  }
  return cost;
}

class Oracle {
  constructor(problem) {
    const { jobs, setups = {} } = problem;
    this.problem = problem;
    this.machine = problem.machines?.[0] ?? {};
    const dates = jobs.flatMap((job) => [job.due, job.release, job.deadline, job.costCurve?.map(([time]) => time)]);
    const longestSetup = Math.max(0, ...(setups.times ?? []).flat(), ...(setups.initialTimes ?? []));
    const work = jobs.reduce((sum, job) => sum + job.duration + longestSetup + 1, 0);
    this.horizon = Math.max(this.machine.availableFrom ?? 0, ...dates.flat().filter(Number.isFinite)) + work + 12;
    this.costs = jobs.map((job) => Float64Array.from({ length: this.horizon }, (_, end) => costAt(problem, job, end)));
    this.combine = problem.aggregate === "max" ? Math.max : (first, second) => first + second;
    this.tiesMatter = problem.setups !== undefined || (problem.idle === false && jobs.some((job) => job.release > 0));
    this.opening = new Float64Array(this.horizon).fill(Infinity);
    this.opening[this.machine.availableFrom ?? 0] = 0;
  }

  setup(previous, job) {
    const { jobs, setups = {} } = this.problem;
    const keyOf = (index) => (setups.families ? setups.families.indexOf(jobs[index].family) : index);
    const from = previous >= 0 ? keyOf(previous) : (setups.families?.indexOf(this.machine.initialFamily) ?? -1);
    const pick = (matrix, initial) => (from >= 0 ? matrix?.[from] : initial)?.[keyOf(job)] ?? 0;
    return [pick(setups.times, setups.initialTimes), pick(setups.costs, setups.initialCosts)];
  }

  /** From the least cost for each end of `previous` to the same for `index`. */
  extend(ends, previous, index) {
    const { jobs, idle } = this.problem;
    const { duration, release = 0, deadline = Infinity } = jobs[index];
    const [setup] = this.setup(previous, index);
    // Jobs of no duration at one instant count as running in the order of the list.
    const mustPart = this.tiesMatter && previous > index && duration === 0 && jobs[previous].duration === 0;
    const next = new Float64Array(this.horizon).fill(Infinity);
    const arrive = (end, cost) => {
      if (end < this.horizon && end <= deadline)
        next[end] = Math.min(next[end], this.combine(cost, this.costs[index][end]));
    };
    let least = Infinity;
    for (let free = 0; free < this.horizon; free++) {
      if (idle === false) {
        const end = Math.max(free + setup, release) + duration;
        if (!(mustPart && end === free)) arrive(end, ends[free]);
      } else {
        least = Math.min(least, ends[free]);
        const start = free + Math.max(setup, mustPart ? 1 : 0);
        if (start >= release) arrive(start + duration, least);
      }
    }
    return next;
  }

  total(ends, order, setupCost) {
    let cost = Infinity;
    for (const value of ends) cost = Math.min(cost, value);
    this.problem.jobs.forEach((job, index) => {
      if (!order.includes(index)) cost = this.combine(cost, job.rejectCost ?? Infinity);
    });
    return cost + setupCost;
  }
}

/** The least cost of running the jobs at these indices in this order and rejecting the others; Infinity if none. */
export function bestTiming(problem, order) {
  const oracle = new Oracle(problem);
  let ends = oracle.opening;
  let setupCost = 0;
  order.forEach((index, position) => {
    ends = oracle.extend(ends, order[position - 1] ?? -1, index);
    setupCost += oracle.setup(order[position - 1] ?? -1, index)[1];
  });
  return oracle.total(ends, order, setupCost);
}

/** Every feasible order with its least cost, cheapest first. Jobs must go by their default ids. */
export function allOrders(problem) {
  const oracle = new Oracle(problem);
  const found = [];
  const grow = (order, ends, setupCost) => {
    const cost = oracle.total(ends, order, setupCost);
    if (cost < Infinity) found.push({ order, cost });
    const previous = order.at(-1) ?? -1;
    problem.jobs.forEach(({ after = [] }, index) => {
      if (order.includes(index) || after.some((id) => !order.includes(id - 1))) return;
      const next = oracle.extend(ends, previous, index);
      if (next.some(Number.isFinite)) grow([...order, index], next, setupCost + oracle.setup(previous, index)[1]);
    });
  };
  grow([], oracle.opening, 0);
  return found.sort((first, second) => first.cost - second.cost);
}

export function optimum(problem) {
  return allOrders(problem)[0]?.cost ?? Infinity;
}
