// Permutation flow shops: building them, drawing small ones, and their optimum by brute force.
import fc from "fast-check";
import { Random } from "../../src/model/random.ts";
import { bestTiming } from "./brute-force.js";

/** `terms` gives a job's other fields. */
export function flowShop(rows, terms, top = {}) {
  const jobs = rows.map((row, job) => ({
    operations: row.map((duration, machine) => ({ machine: `M${machine + 1}`, duration })),
    ...terms(job),
  }));
  return { permutation: true, jobs, ...top };
}

/** A sequence for `time` that names each job's operations in a row. */
export const sequenceOf = ({ jobs }, order) => order.flatMap((job) => jobs[job].operations.map(() => job + 1));

export const PAPER_FEATURES = ["factories", "windows", "tardinessOnly", "releases", "lateMachines", "noIdle", "thirds"];
export const FLOW_FEATURES = [...PAPER_FEATURES, "deadlines", "completion", "rejection", "setups"];

/** Each of `features` is in about a third of the problems. The route is not the order of the machine list. */
export function flowShops({ features, fewest = 1, most, fewestMachines = 1, mostMachines = 6 }) {
  return fc.noBias(fc.nat()).map((seed) => {
    const random = new Random(seed);
    const draw = (low, high) => random.whole(low, high);
    const chosen = new Set(features.filter(() => draw(0, 2) === 0));
    const has = (feature) => chosen.has(feature);
    const sometimes = (feature) => has(feature) && draw(0, 1) === 0;
    const weight = () => draw(0, 4) / (has("thirds") ? 3 : 1);
    const [count, width] = [draw(fewest, most), draw(fewestMachines, mostMachines)];
    const rows = Array.from({ length: count }, (_, job) => random.wholes(width, job === 0 ? 0 : 1, 5));
    const span = 3 * (count + width);
    const families = ["red", "white"];
    const problem = flowShop(rows, () => {
      const due = draw(-1, span);
      return {
        due: sometimes("windows") ? [due, due + draw(0, 4)] : due,
        earlyWeight: has("tardinessOnly") ? 0 : weight(),
        tardyWeight: weight(),
        ...(sometimes("releases") && { release: draw(0, span / 2) }),
        ...(sometimes("deadlines") && { deadline: draw(5 * width, 5 * width + span) }),
        ...(sometimes("completion") && { completionWeight: weight() }),
        ...(sometimes("rejection") && { rejectCost: 6 * weight() }),
        ...(has("setups") && { family: families[draw(0, 1)] }),
      };
    });
    const opening = sometimes("setups") && { initialFamily: "red" };
    problem.machines = rows[0].map((_, index) => {
      return { id: `M${width - index}`, availableFrom: sometimes("lateMachines") ? draw(0, 6) : 0, ...opening };
    });
    if (has("setups")) {
      const row = (entry) => families.map(entry);
      const [times, costs] = [row(() => row(() => draw(0, 3))), row(() => row(weight))];
      problem.setups = { families, times, costs, initialTimes: row(() => draw(0, 3)), initialCosts: row(weight) };
    }
    return { ...problem, factories: has("factories") ? draw(2, 3) : 1, idle: !has("noIdle") };
  });
}

/** One factory's least cost for these jobs in this order: the last machine alone, released by those before it. */
export function lineOptimum(problem, order) {
  const { setups } = problem;
  const machines = problem.jobs[0].operations.map(({ machine }) => problem.machines.find(({ id }) => id === machine));
  const free = machines.map(({ availableFrom }) => availableFrom);
  let [family, upstreamCost] = [machines[0].initialFamily, 0];
  const jobs = order.map((index) => {
    const { operations, rejectCost, ...job } = problem.jobs[index];
    const pick = (matrix, initial) =>
      (matrix?.[setups.families.indexOf(family)] ?? initial)?.[setups.families.indexOf(job.family)] ?? 0;
    let release = job.release ?? 0;
    operations.slice(0, -1).forEach(({ duration }, machine) => {
      release = Math.max(release, free[machine] + pick(setups?.times, setups?.initialTimes)) + duration;
      free[machine] = release;
      upstreamCost += pick(setups?.costs, setups?.initialCosts);
    });
    family = job.family;
    return { ...job, release, duration: operations.at(-1).duration };
  });
  return upstreamCost + bestTiming({ ...problem, machines: machines.slice(-1), jobs }, [...order.keys()]);
}

export function flowOptimum(problem) {
  const { jobs, factories } = problem;
  const alone = Array(2 ** jobs.length).fill(Infinity);
  const grow = (order, set) => {
    alone[set] = Math.min(alone[set], set === 0 ? 0 : lineOptimum(problem, order));
    for (const job of jobs.keys()) if (!(set & (1 << job))) grow([...order, job], set | (1 << job));
  };
  grow([], 0);
  const sets = [...alone.keys()];
  let best = sets.map((set) =>
    jobs.reduce((sum, job, index) => sum + (set & (1 << index) ? (job.rejectCost ?? Infinity) : 0), 0),
  );
  for (let factory = 0; factory < factories; factory++) {
    const before = best;
    best = sets.map((set) =>
      Math.min(...sets.map((part) => ((part & set) === part ? alone[part] + before[set - part] : Infinity))),
    );
  }
  return best.at(-1);
}
