// Random plants with small numbers, so that rules meet, and ties and zeros are common. Each is valid input and states a
// rule, but deadlines, pins and waits may leave it without a plan.
import { machinesOf } from "../../src/model/problem.ts";
import { rulesIn } from "../../src/model/rule-fields.ts";

export const RULE_FEATURES = [
  "tools",
  "crews",
  "setters",
  "periods",
  "minWaits",
  "maxWaits",
  "waitWeights",
  "overlap",
  "links",
  "machineTables",
  "ownSetups",
  "forbidden",
  "batches",
  "unlimited",
  "costRates",
  "makespan",
  "operationTerms",
  "fractions",
];

export const BASIC_FEATURES = [
  "rejection",
  "breaks",
  "deadlines",
  "releases",
  "pins",
  "windows",
  "zeros",
  "shapes",
  "max",
  "curves",
  "completion",
  "decimals",
  "familyTable",
  "jobTable",
  "lateMachines",
  "operationDues",
];

const FAMILIES = ["red", "white", "blue"];

/**
 * `random` is a `Random` of src/model/random.ts. The problem has from `fewest` to `most` operations. Each of `features`
 * is switched on with the chance `share`, and each of `always` for sure.
 */
export function randomRuleProblem(random, options = {}) {
  const { fewest = 2, most = Math.max(6, fewest), share = 0.35, always = [] } = options;
  const { features = [...RULE_FEATURES, ...BASIC_FEATURES] } = options;
  for (let attempt = 0; attempt < 1000; attempt++) {
    const chosen = new Set([...always, ...features.filter(() => random.share() < share)]);
    const problem = new Draft(random, chosen, random.whole(fewest, most)).problem();
    if (rulesIn(problem, machinesOf(problem)).length > 0) return problem;
  }
  throw new Error("these features bring in no plant rule");
}

class Draft {
  constructor(random, features, operationCount) {
    this.random = random;
    this.features = features;
    this.operationCount = operationCount;
    this.machineCount = random.whole(1, Math.min(6, 2 + operationCount / 5));
    /** About the length of a plan, in ticks. */
    this.span = Math.ceil((3 * operationCount) / this.machineCount) + 4;
    /** A tick, in hundredths. */
    this.tick = this.has("decimals") ? this.pick([10, 25, 50]) : 100;
    this.families = FAMILIES.slice(0, random.whole(2, 3));
  }

  problem() {
    const lengths = this.chainLengths();
    const problem = this.has("decimals") && this.tick !== 10 ? { timeStep: this.tick / 100 } : {};
    this.resources = this.drawResources();
    if (this.resources.length > 0) problem.resources = this.resources;
    if (this.has("jobTable") && !this.has("batches")) problem.setups = this.table(lengths.length);
    else if (this.has("familyTable") || this.has("forbidden")) problem.setups = this.familyTable();
    this.machines = Array.from({ length: this.machineCount }, (_, index) => this.machine(index, problem.setups));
    this.needsFamilies = [problem, ...this.machines].some(({ setups }) => setups?.families);
    problem.machines = this.machines;
    problem.jobs = lengths.map((length, index) => this.job(index, length));
    if (this.has("links")) this.link(problem.jobs);
    if (this.has("makespan")) problem.makespanWeight = this.weight(1);
    if (this.has("shapes")) problem.penalty = this.pick(["squared", "count"]);
    if (this.has("max")) problem.aggregate = "max";
    return problem;
  }

  has(feature) {
    return this.features.has(feature);
  }

  oneIn(count) {
    return this.random.whole(1, count) === 1;
  }

  sometimes(feature, count = 2) {
    return this.has(feature) && this.oneIn(count);
  }

  /** For what may leave no plan: about as often in a large problem as in a small one. */
  rarely(feature) {
    return this.sometimes(feature, Math.max(3, this.operationCount / 2));
  }

  pick(items) {
    return items[this.random.whole(0, items.length - 1)];
  }

  at(ticks) {
    return (ticks * this.tick) / 100;
  }

  time(low, high) {
    return this.at(this.random.whole(low, high));
  }

  weight(low = 0) {
    return this.random.whole(low, 4) / (this.has("decimals") ? 2 : 1);
  }

  amount(most) {
    return this.has("fractions") ? this.random.whole(1, 4 * most) / 4 : this.random.whole(1, most);
  }

  chainLengths() {
    const lengths = [];
    for (let left = this.operationCount; left > 0; left -= lengths.at(-1)) {
      lengths.push(this.random.whole(1, Math.min(left, this.operationCount > 12 ? 4 : 3)));
    }
    return lengths;
  }

  /** In order and without overlap. They may touch. */
  stretches() {
    let end = this.random.whole(-2, 2);
    return Array.from({ length: this.random.whole(1, 1 + this.span / 8) }, () => {
      const from = end + this.random.whole(0, 8);
      end = from + this.random.whole(1, 3);
      return [this.at(from), this.at(end)];
    });
  }

  drawResources() {
    const ids = [
      ...(this.has("tools") ? ["mould", "die"].slice(0, this.random.whole(1, 2)) : []),
      ...(this.has("crews") || this.has("setters") ? ["fitters", "packers"].slice(0, this.random.whole(1, 2)) : []),
    ];
    return ids.map((id) => {
      const resource = { id, kind: ["mould", "die"].includes(id) ? "tool" : "crew" };
      if (this.oneIn(2)) resource.capacity = this.random.whole(2, 3);
      if (this.has("periods") && !this.oneIn(4)) {
        const less = () => (this.oneIn(2) ? 0 : this.amount(resource.capacity ?? 1));
        resource.periods = this.stretches().map((stretch) => [...stretch, less()]);
      }
      return resource;
    });
  }

  table(size) {
    const row = (entry) => Array.from({ length: size }, entry);
    const table = { times: row(() => row(() => this.time(0, 2))) };
    if (this.oneIn(2)) table.costs = row(() => row(() => this.weight()));
    if (this.oneIn(3)) table.initialTimes = row(() => this.time(0, 2));
    if (this.oneIn(4)) table.initialCosts = row(() => this.weight());
    return table;
  }

  familyTable() {
    const families = this.oneIn(2) ? [...this.families] : this.families.toReversed();
    const table = { families, ...(this.sometimes("forbidden", 4) ? {} : this.table(families.length)) };
    if (this.has("forbidden")) table.forbidden = [[families[0], this.oneIn(8) ? families[0] : families[1]]];
    return table;
  }

  /** Gives `user` amounts that fit beside what `machine` takes. */
  addUses(user, oneIn, machine = {}) {
    for (const { id, kind, capacity = 1 } of this.resources) {
      const fields = kind === "tool" ? { uses: "tools" } : { uses: "crews", setupUses: "setters" };
      for (const [field, feature] of Object.entries(fields)) {
        const room = capacity - (machine[field]?.[id] ?? 0);
        if (room >= 1 && this.sometimes(feature, oneIn)) user[field] = { ...user[field], [id]: this.amount(room) };
      }
    }
  }

  machine(index, sharedTable) {
    const machine = { id: "ABCDEF"[index] };
    if (this.sometimes("batches")) machine.batchCapacity = this.random.whole(2, 4);
    else if (this.sometimes("unlimited")) machine.unlimited = true;
    if (this.sometimes("breaks")) machine.breaks = this.stretches();
    if (this.sometimes("lateMachines")) machine.availableFrom = this.time(1, 4);
    if (this.sometimes("costRates")) machine.costRate = this.weight(1);
    if (this.sometimes("machineTables")) machine.setups = this.oneIn(4) ? {} : this.familyTable();
    const table = machine.setups ?? sharedTable;
    if ((table?.families || (this.has("ownSetups") && !table?.times)) && this.oneIn(3)) {
      machine.initialFamily = this.pick(this.families);
    }
    this.addUses(machine, machine.batchCapacity ? 2 : 5);
    return machine;
  }

  dueTerms(length) {
    const from = this.random.whole(-1, this.span + 2 * length);
    const due = this.sometimes("windows") ? [this.at(from), this.time(from, from + 4)] : this.at(from);
    return this.oneIn(6) ? { due } : { due, earlyWeight: this.weight(), tardyWeight: this.weight() };
  }

  waits(mayLimit) {
    const waits = {};
    const shortest = this.sometimes("minWaits") ? this.random.whole(1, 3) : 0;
    if (shortest > 0) waits.minWait = this.at(shortest);
    if (mayLimit && this.sometimes("maxWaits")) waits.maxWait = this.time(shortest, shortest + 3);
    if (this.sometimes("waitWeights")) waits.waitWeight = this.weight(1);
    return waits;
  }

  /** The operation, and a machine that can surely run it. */
  operation(isLast) {
    const home = this.pick(this.machines);
    const duration = () => (this.sometimes("zeros", 3) ? 0 : this.time(1, 4));
    const byMachine = (machines, value) => Object.fromEntries(machines.map(({ id }) => [id, value()]));
    const form = this.pick(["fixed", "table", "table", "any"]);
    const machines = this.machines.filter(
      (machine) => machine === home || form === "any" || (form === "table" && this.oneIn(2)),
    );
    const operation = { duration: form === "table" ? byMachine(machines, duration) : duration() };
    if (form === "fixed") operation.machine = home.id;

    const { minWait, ...laterWaits } = this.waits(true);
    Object.assign(operation, minWait && { minWait }, !isLast && laterWaits);
    if (machines.some(({ batchCapacity }) => batchCapacity)) {
      if (this.oneIn(2)) operation.size = this.amount(home.batchCapacity ?? 3);
      return [operation, home];
    }
    this.addUses(operation, 2, home);
    if (this.sometimes("ownSetups") || this.sometimes("setters")) {
      const someMachines = machines.filter((machine) => machine === home || this.oneIn(2));
      operation.setup = this.oneIn(3) ? byMachine(someMachines, () => this.time(0, 3)) : this.time(1, 3);
    }
    if (!isLast && this.sometimes("overlap")) operation.transferShare = this.pick([0.1, 0.3, 0.5, 0.75]);
    return [operation, home];
  }

  pin(home) {
    const start = this.time(0, this.span);
    return this.pick([{ machine: home.id }, { start }, { machine: home.id, start }]);
  }

  job(index, length) {
    const job = { id: `J${index + 1}`, ...(this.oneIn(10) ? {} : this.dueTerms(length)) };
    if (this.needsFamilies || !this.oneIn(4)) job.family = this.pick(this.families);
    if (this.sometimes("releases")) job.release = this.time(0, this.span / 2);
    if (this.sometimes("deadlines", 3))
      job.deadline = this.time(this.span / 2 + 4 * length, 2 * this.span + 6 * length);
    if (this.sometimes("rejection")) job.rejectCost = this.weight() * this.random.whole(0, 8);
    if (this.sometimes("completion")) job.completionWeight = this.weight();
    if (this.sometimes("curves")) job.costCurve = this.curve();
    if ((this.has("breaks") || this.has("periods")) && this.oneIn(4)) job.pausable = false;

    const drawn = Array.from({ length }, (_, position) => this.operation(position === length - 1));
    if (this.rarely("pins")) job.pin = this.pin(drawn[0][1]);
    if (length === 1 && this.oneIn(2)) {
      const { machine, duration, ...terms } = drawn[0][0];
      return { ...job, duration: machine ? { [machine]: duration } : duration, ...terms };
    }
    job.operations = drawn.map(([operation, home], position) => {
      if (this.sometimes("operationDues", 3)) Object.assign(operation, this.dueTerms(position));
      if (!this.has("operationTerms")) return operation;
      if (this.oneIn(2)) operation.id = String(10 * (position + 1));
      if (this.oneIn(3)) operation.family = this.pick(this.families);
      if (this.oneIn(4)) operation.pausable = this.oneIn(2);
      if (this.oneIn(4)) operation.release = this.time(0, this.span);
      if (!(job.pin && position === 0) && this.rarely("pins")) operation.pin = this.pin(home);
      return operation;
    });
    return job;
  }

  /** Its last piece does not fall, so that the cost has a least value. */
  curve() {
    let time = this.random.whole(-1, this.span);
    const points = Array.from({ length: this.random.whole(2, 4) }, () => {
      time += this.random.whole(1, 5);
      return [this.at(time), this.random.whole(-4, 9)];
    });
    points.at(-1)[1] = Math.max(points.at(-1)[1], points.at(-2)[1]);
    return points;
  }

  /** Links follow a random ranking. Where they may have a `maxWait` they form a forest, so that no waits contradict. */
  link(jobs) {
    const ranks = jobs.map(() => this.random.share());
    const isForest = this.has("maxWaits") && !this.oneIn(4);
    let trees = jobs.map((_, index) => index);
    for (let links = this.random.whole(1, jobs.length); links > 0; links--) {
      const pair = [0, 1].map(() => this.random.whole(0, jobs.length - 1));
      const [first, second] = pair.sort((one, other) => ranks[one] - ranks[other]);
      if (first === second || (isForest && trees[first] === trees[second])) continue;
      trees = trees.map((tree) => (tree === trees[second] ? trees[first] : tree));
      const { operations } = jobs[second];
      const waiter = operations && this.sometimes("operationTerms") ? this.pick(operations) : jobs[second];
      const waits = this.waits(isForest);
      const link = Object.keys(waits).length > 0 ? { job: jobs[first].id, ...waits } : jobs[first].id;
      waiter.after = [...(waiter.after ?? []), link];
    }
  }
}
