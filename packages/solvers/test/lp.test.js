import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { bound, solve } from "../src/index.ts";
import { currentRuntime, loadHighs, provideHighs } from "../src/lp/highs.ts";
import { solveMip } from "../src/lp/mip.ts";
import { ModelBuilder } from "../src/lp/model.ts";
import { provesInfeasible, safeBound } from "../src/lp/safe-bound.ts";
import { solveLp, WarmLp } from "../src/lp/warm-lp.ts";
import { METHODS } from "../src/methods/index.ts";
import { InputError } from "../src/model/input-error.ts";
import { Random } from "../src/model/random.ts";
import { createWorkerHandler } from "../src/worker.ts";
import { runAlone } from "./support/harness.js";

const problem = { jobs: [{ duration: 1, due: 0, tardyWeight: 1000 }] };
const schedule = { operations: [0], lanes: [0], starts: [0], ends: [1], cost: 1000 };

/** The method "probe" runs whatever a test puts here. */
let probe;
beforeAll(async () => {
  const load = async () => {
    await loadHighs();
    return probe;
  };
  for (const kind of ["solve", "bound"]) METHODS.push({ name: "probe", kind, supports: [], blocking: true, load });
  await loadHighs();
});
afterAll(() => METHODS.splice(-2));

function outcomeOf(steps) {
  let outcome;
  runAlone(problem, function* (context) {
    outcome = yield* steps(context);
  });
  return outcome;
}

/** Binaries of random cost that cover random rows. */
function covering(seed, columns, rows) {
  const [random, builder] = [new Random(seed), new ModelBuilder()];
  for (let column = 0; column < columns; column++) builder.binary(random.whole(1, 9));
  for (let row = 0; row < rows; row++) {
    for (let term = 0; term < 5; term++) builder.add(random.whole(0, columns - 1), random.whole(2, 5));
    builder.atLeast(6);
  }
  return builder.build();
}

/** Knapsack equations with priced slack: the bound stays at 0 for a very long time. */
function marketSplit() {
  const [random, builder] = [new Random(1), new ModelBuilder()];
  for (let column = 0; column < 50; column++) builder.binary();
  for (let row = 0; row < 6; row++) {
    for (let column = 0; column < 50; column++) builder.add(column, random.whole(1, 99));
    builder
      .add(builder.continuous(0, 5000, 1))
      .add(builder.continuous(0, 5000, 1), -1)
      .equals(1250);
  }
  return builder.build();
}

function* endless(context) {
  context.offer(schedule);
  yield* solveMip(context, marketSplit(), { onSolution() {}, onBound: (value) => context.raiseBound(value) });
}

function workerHere({ streams = true, log = [] } = {}) {
  return (onMessage) => {
    const post = (message) => setTimeout(onMessage, 0, structuredClone(message));
    const handle = createWorkerHandler(streams ? post : undefined);
    return { post: (message) => post(handle(structuredClone(message))), terminate: () => log.push("ended") };
  };
}

test("a warm LP follows added rows, changed bounds and removed rows", () => {
  const [builder, cut] = [new ModelBuilder(), new ModelBuilder()];
  builder.offset = 10;
  builder.add(builder.binary(2)).add(builder.binary(3)).atLeast(1);
  cut.add(cut.binary()).atMost(0.25);
  const outcomes = outcomeOf(function* (context) {
    const program = new WarmLp(context, builder.build());
    const seen = [yield* program.solve()];
    program.addRows(cut.build());
    seen.push(yield* program.solve());
    program.setBounds(Float64Array.of(0, 0), Float64Array.of(1, 0.5));
    seen.push(yield* program.solve());
    program.removeRows((row) => row === 1);
    return [...seen, yield* program.solve()];
  });
  expect(outcomes.map(({ status }) => status)).toEqual(["optimal", "optimal", "infeasible", "optimal"]);
  [12, 12.75, Infinity, 12].forEach((value, step) => {
    expect(outcomes[step].bound).toBeLessThanOrEqual(value);
    expect(outcomes[step].bound).toBeCloseTo(value, 10);
  });
});

test("a long LP runs in slices, each with a valid bound, and stops at a cutoff", () => {
  const [model, bounds] = [covering(1, 500, 900), []];
  const whole = outcomeOf((context) => solveLp(context, model, { onBound: (value) => bounds.push(value) }));
  expect(bounds.length).toBeGreaterThan(1);
  expect(Math.max(...bounds)).toBeLessThanOrEqual(whole.objective + 1e-7);
  expect(whole.bound).toBeCloseTo(whole.objective, 6);
  expect(outcomeOf((context) => solveLp(context, model, { cutoff: 1 })).status).toBe("cutoff");
});

test("no multipliers give a false bound or a false ray", () => {
  const [model, random] = [covering(2, 8, 6), new Random(1)];
  const { objective } = outcomeOf((context) => solveLp(context, model));
  for (let trial = 0; trial < 300; trial++) {
    const duals = Float64Array.from({ length: 6 }, () => random.real(-0.2, 1) * 10 ** random.whole(-1, trial % 18));
    expect(safeBound(model, duals).bound).toBeLessThanOrEqual(objective);
    expect(provesInfeasible(model, duals)).toBe(false);
  }
});

test("a column with a cost needs no upper bound", () => {
  const builder = new ModelBuilder();
  builder.add(builder.continuous(0, Infinity, 1), 3).atLeast(1);
  expect(outcomeOf((context) => solveLp(context, builder.build())).bound).toBeCloseTo(1 / 3, 9);
});

test("a MIP ends on the optimum, with every bound below it and the last within the margin", () => {
  for (let seed = 1; seed <= 3; seed++) {
    const model = covering(seed, 10, 12);
    const costOf = (values) => model.cost.reduce((sum, cost, column) => sum + cost * Math.round(values[column]), 0);
    let optimum = Infinity;
    for (let mask = 0; mask < 1024; mask++) {
      const values = model.cost.map((_, column) => (mask >> column) & 1);
      const terms = model.entryValue.map((value, entry) => value * values[model.entryColumn[entry]]);
      const sumOf = (row) => terms.subarray(model.rowStart[row], model.rowStart[row + 1]).reduce((a, b) => a + b);
      if (model.rowLower.every((least, row) => sumOf(row) >= least)) optimum = Math.min(optimum, costOf(values));
    }
    const [costs, bounds] = [[], []];
    const onSolution = (values) => costs.push(costOf(values));
    const options = { start: new Float64Array(10).fill(1), onSolution, onBound: (value) => bounds.push(value) };
    expect(outcomeOf((context) => solveMip(context, model, options))).toBe("solved");
    expect(costs.at(-1)).toBe(optimum);
    expect(Math.max(...bounds)).toBeLessThan(optimum);
    expect(Math.max(...bounds)).toBeCloseTo(optimum, 4);
  }
});

test.each([
  [3, "infeasible"],
  [1, "no solution"],
])("2x = %d for a binary x is %s", (value, status) => {
  const builder = new ModelBuilder();
  builder.add(builder.binary(), 2).equals(value);
  const options = { onSolution() {}, onBound() {} };
  expect(outcomeOf((context) => solveMip(context, builder.build(), options))).toBe(status);
});

test("a work limit ends a MIP at the same point here, in a worker, and beside a worker that cannot stream", async () => {
  probe = endless;
  const [options, log] = [{ method: "probe", workLimit: 15 }, []];
  const { seconds, ...here } = await solve(problem, options);
  expect(here.stats.iterations).toBeGreaterThan(0);
  expect(await solve(problem, { ...options, startWorker: workerHere({ log }) })).toMatchObject(here);
  expect(await solve(problem, { ...options, startWorker: workerHere({ log, streams: false }) })).toMatchObject(here);
  expect(log).toEqual(["ended", "ended"]);
});

test("without a worker, the time limit and a signal from a timer still end a MIP", async () => {
  probe = endless;
  expect((await solve(problem, { method: "probe", timeLimit: 0.1 })).cost).toBe(1000);
  const signal = AbortSignal.timeout(100);
  expect((await solve(problem, { method: "probe", timeLimit: Infinity, signal })).cost).toBe(1000);
});

test("a worker that is stuck or dies leaves what it has reported", async () => {
  const report = { incumbent: schedule, lowerBound: 5, conflict: null, stats: {}, work: 1, warnings: [] };
  const stuck = (onMessage) => ({ post: () => onMessage({ report }), terminate() {} });
  const found = { status: "feasible", cost: 1000, lowerBound: 5 };
  expect(await solve(problem, { method: "probe", timeLimit: 0.02, startWorker: stuck })).toMatchObject(found);
  const dying = (onMessage, onError) => {
    setTimeout(onError, 0, new Error("out of memory"));
    return stuck(onMessage);
  };
  const result = await solve(problem, { method: "probe", startWorker: dying });
  expect(result).toMatchObject({ ...found, warnings: ["the worker failed: out of memory"] });
});

test("an input error in a worker stays one", async () => {
  probe = () => {
    throw new InputError("too large");
  };
  await expect(solve(problem, { method: "probe", startWorker: workerHere() })).rejects.toThrow(InputError);
});

test("an abandoned run disposes its models and runs its finally blocks", async () => {
  const created = vi.spyOn(currentRuntime().highs, "createModel");
  const ended = vi.fn();
  probe = function* (context) {
    const program = new WarmLp(context, covering(1, 5, 5));
    try {
      for (;;) yield* program.solve();
    } finally {
      ended();
    }
  };
  await bound(problem, { method: "probe", signal: AbortSignal.abort() });
  expect(created.mock.results.map(({ value }) => value.disposed)).toEqual([true]);
  expect(ended).toHaveBeenCalledOnce();
  created.mockRestore();
});

test("if HiGHS aborts or is missing, the incumbent stays with a warning, and the next run starts afresh", async () => {
  probe = endless;
  const options = { method: "probe", workLimit: 1 };
  vi.spyOn(currentRuntime().highs, "createModel").mockImplementation(() => {
    throw new WebAssembly.RuntimeError("Aborted()");
  });
  expect(await solve(problem, options)).toMatchObject({ cost: 1000, warnings: [expect.stringContaining("aborted")] });
  expect((await solve(problem, options)).warnings).toBeUndefined();
  provideHighs(() => Promise.reject(new Error("not found")));
  expect((await bound(problem, options)).warnings).toEqual([expect.stringContaining("could not be loaded")]);
  provideHighs(() => import("highs"));
});
