// Random one-machine problems with small numbers, so that ties, zeros and identical jobs are common.
import fc from "fast-check";

export const FEATURES = [
  "windows",
  "releases",
  "deadlines",
  "completion",
  "curves",
  "rejection",
  "precedence",
  "setupTimes",
  "setupCosts",
  "noIdle",
  "shapes",
  "zeros",
  "decimals",
  "thirds",
  "tardinessOnly",
  "lateMachine",
  "multiples",
  "max",
];

export const SUMMED = FEATURES.filter((feature) => feature !== "max");

/** PROPERTY_RUNS multiplies the number of cases and PROPERTY_SEED draws others, for a longer hunt. */
export function holds(arbitrary, runs, predicate) {
  const numRuns = runs * Number(process.env.PROPERTY_RUNS ?? 1);
  return fc.assert(fc.asyncProperty(arbitrary, predicate), { numRuns, seed: Number(process.env.PROPERTY_SEED ?? 1) });
}

/** Each of `features` is in about three problems of ten, and each of `always` in all. */
export function problems({ features = FEATURES, always = [], fewest = 1, most }) {
  const dice = fc.infiniteStream(fc.noBias(fc.nat(2 ** 30)));
  return dice.map((stream) => {
    const draw = (low, high) => low + (stream.next().value % (high - low + 1));
    const chosen = new Set([...always, ...features.filter(() => draw(1, 10) <= 3)]);
    return drawProblem(draw, (feature) => chosen.has(feature), draw(fewest, most));
  });
}

function drawProblem(draw, has, count) {
  const unit = has("multiples") ? draw(2, 3) : 1;
  const longest = has("multiples") ? 3 : [2, 5, 9][draw(0, 2)];
  const span = Math.ceil((count * longest) / 2) + 2;
  const weight = () => draw(0, 4) / (has("thirds") ? 3 : has("decimals") ? 10 : 1);
  const time = (low, high) => unit * draw(low, high);
  const sometimes = (feature) => has(feature) && draw(0, 1) === 0;

  const jobs = [];
  while (jobs.length < count) {
    if (jobs.length > 0 && draw(1, 8) === 1) {
      jobs.push({ ...jobs[draw(0, jobs.length - 1)] });
      continue;
    }
    const job = { duration: sometimes("zeros") ? 0 : time(1, longest), due: time(-1, span), tardyWeight: weight() };
    if (!has("tardinessOnly")) job.earlyWeight = weight();
    if (sometimes("windows")) job.due = [job.due, job.due + time(0, 5)];
    if (sometimes("releases")) job.release = time(0, span);
    if (sometimes("deadlines")) job.deadline = (job.release ?? 0) + job.duration + time(0, 2 * span);
    if (sometimes("completion")) job.completionWeight = weight();
    if (sometimes("rejection")) job.rejectCost = weight() * draw(0, 8);
    if (sometimes("curves")) job.costCurve = drawCurve(draw, time, span, job.deadline !== undefined);
    jobs.push(job);
  }
  const problem = { jobs };
  if (has("precedence")) drawLinks(draw, jobs);
  if (has("lateMachine")) problem.machines = [{ id: "M1", availableFrom: time(0, 5) }];
  if (has("setupTimes") || has("setupCosts")) drawSetups(draw, has, problem, () => time(0, 3), weight);
  if (has("noIdle")) problem.idle = false;
  if (has("shapes")) problem.penalty = ["squared", "count"][draw(0, 1)];
  if (has("max")) problem.aggregate = "max";
  return problem;
}

function drawCurve(draw, time, span, mayFall) {
  const points = [[time(-1, span), draw(-4, 9)]];
  for (let more = draw(1, 3); more > 0; more--) points.push([points.at(-1)[0] + time(1, 5), draw(-4, 9)]);
  if (!mayFall) points.at(-1)[1] = Math.max(points.at(-1)[1], points.at(-2)[1]);
  return points;
}

/** Links follow a random ranking, except that two jobs of no duration are never linked against the list. */
function drawLinks(draw, jobs) {
  const ranks = jobs.map(() => draw(0, 1000));
  for (let links = draw(1, jobs.length); links > 0; links--) {
    const [first, second] = [draw(0, jobs.length - 1), draw(0, jobs.length - 1)];
    if (ranks[first] >= ranks[second] || (first > second && jobs[first].duration + jobs[second].duration === 0))
      continue;
    jobs[second].after = [...(jobs[second].after ?? []), first + 1];
  }
}

function drawSetups(draw, has, problem, time, weight) {
  const setups = {};
  if (draw(0, 1) === 0) {
    setups.families = ["red", "white", "blue"].slice(0, draw(1, 3));
    for (const job of problem.jobs) job.family = setups.families[draw(0, setups.families.length - 1)];
  }
  const size = setups.families?.length ?? problem.jobs.length;
  const row = (entry) => Array.from({ length: size }, entry);
  const onlyInitial = draw(1, 8) === 1;
  for (const [feature, matrix, initial, entry] of [
    ["setupTimes", "times", "initialTimes", time],
    ["setupCosts", "costs", "initialCosts", weight],
  ]) {
    if (!has(feature)) continue;
    if (!onlyInitial) setups[matrix] = row(() => row(entry));
    if (onlyInitial || draw(0, 1) === 0) setups[initial] = row(entry);
  }
  if (setups.families && problem.machines && draw(0, 1) === 0) problem.machines[0].initialFamily = "red";
  // Setups that are all zero are none, and then the order of simultaneous jobs is free.
  const { families, ...tables } = setups;
  if (Object.values(tables).flat(2).some(Boolean)) problem.setups = setups;
  else delete problem.machines?.[0].initialFamily;
}

/** A repeatable problem of any size with earliness and tardiness; `extra` adds fields to each job. */
export function spreadProblem(count, extra = () => ({})) {
  let state = count;
  const draw = (low, high) => {
    state = (state * 48271) % 2147483647;
    return low + (state % (high - low + 1));
  };
  const jobs = Array.from({ length: count }, (_, index) => ({
    duration: draw(1, 99),
    due: draw(0, 55 * count),
    earlyWeight: draw(1, 9),
    tardyWeight: draw(1, 9),
    ...extra(draw, index),
  }));
  return { jobs };
}
