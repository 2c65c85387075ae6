// Problems for the searches. Most are built around a plan, whose cost is a ceiling on the optimum.
import { checkSchedule } from "../../src/checker/checker.ts";
import { assignLanes } from "../../src/methods/plant/dispatch.ts";
import { Plant } from "../../src/methods/plant/plant.ts";
import { compile } from "../../src/model/compile.ts";
import { Random } from "../../src/model/random.ts";
import { validate } from "../../src/model/validate.ts";

/** Each job in the order of the list, as early as it can run where it ends first: the rows, and each job's first and last. */
export function listPlan(problem) {
  const valid = validate(problem);
  const plant = new Plant(compile(valid));
  const steps = assignLanes(plant, Int32Array.from(plant.owners.keys()));
  let step = steps.next();
  while (!step.done) step = steps.next();
  const { lanes, starts, ends } = step.value;
  const rows = Array.from(plant.owners, (job, operation) => ({
    job: valid.jobIds[job],
    operation: operation - plant.firstOf(job),
    factory: Math.floor(lanes[operation] / plant.machineCount) + 1,
    machine: valid.machines[lanes[operation] % plant.machineCount].id,
    start: starts[operation],
    end: ends[operation],
  }));
  return {
    rows,
    firsts: problem.jobs.map((_, job) => rows[plant.firstOf(job)]),
    lasts: problem.jobs.map((_, job) => rows[plant.lastOf(job)]),
  };
}

/** Null if the rows are no schedule. A job without rows is rejected. */
export function costOfRows(problem, schedule, due = problem.quoteDue && 0) {
  const valid = validate(problem);
  const running = new Set(schedule.map(({ job }) => job));
  return checkSchedule(valid, { schedule, rejected: valid.jobIds.filter((id) => !running.has(id)), due })[0].cost;
}

/**
 * Gives every third job a deadline a little after its end in the list's plan, and pins every seventh there. The problem
 * must have neither. `ceiling` is that plan's cost, or null if a common job order or tied instants rule it out.
 */
export function withPlantedLimits(problem) {
  const { rows, firsts, lasts } = listPlan(problem);
  const jobs = problem.jobs.map((job, index) => ({
    ...job,
    ...(index % 3 === 1 && { deadline: lasts[index].end + 4 }),
    ...(index % 7 === 2 && { pin: { machine: firsts[index].machine, start: firsts[index].start } }),
  }));
  const planted = { ...problem, jobs };
  return { problem: planted, ceiling: costOfRows(planted, rows) };
}

/**
 * A plant with routes, choices, changeovers, shifts and assemblies whose optimum is 0: each order is due in the shift in
 * which a plan ends it, and the list is shuffled.
 */
export function plantedPlant(orderCount, seed) {
  const random = new Random(seed);
  const families = ["red", "white", "green", "blue"];
  const centres = ["saw", "mill", "lathe", "paint"].map((name) => [`${name} 1`, `${name} 2`]);
  const breaks = Array.from({ length: 3 * orderCount }, (_, day) => [100 * day + 60, 100 * day + 100]);
  const jobs = Array.from({ length: orderCount }, (_, order) => ({
    id: `order ${order}`,
    family: families[random.whole(0, 3)],
    operations: Array.from({ length: random.whole(2, 4) }, (_, step) => ({
      duration: Object.fromEntries(centres[(order + step) % 4].map((id) => [id, random.whole(5, 30)])),
    })),
    ...(order % 9 === 8 && { after: [`order ${order - 5}`] }),
  }));
  const setups = {
    families,
    times: families.map((from) => families.map((to) => (from === to ? 0 : random.whole(2, 8)))),
  };
  const problem = { machines: centres.flat().map((id) => ({ id, breaks })), setups, jobs };
  const { lasts } = listPlan(problem);
  const dated = jobs.map((job, order) => {
    const day = 100 * Math.floor(lasts[order].end / 100);
    return [random.whole(0, 1e6), { ...job, due: [day, day + 60], earlyWeight: 0.2, tardyWeight: random.whole(1, 4) }];
  });
  return { ...problem, jobs: dated.sort(([one], [other]) => one - other).map(([, job]) => job) };
}

/**
 * A job shop for the makespan, in which each job visits each machine once. With `choices`, each operation may also run
 * on the next machine.
 */
export function randomShop(jobCount, machines, seed, { choices = false } = {}) {
  const random = new Random(seed);
  const route = () =>
    Array.from({ length: machines }, (_, machine) => [random.whole(0, 1e6), machine])
      .sort(([one], [other]) => one - other)
      .map(([, machine]) => {
        const usable = choices ? [machine, (machine + 1) % machines] : [machine];
        return { duration: Object.fromEntries(usable.map((own) => [`M${own + 1}`, random.whole(5, 60)])) };
      });
  return {
    aggregate: "max",
    machines,
    jobs: Array.from({ length: jobCount }, () => ({ completionWeight: 1, operations: route() })),
  };
}
