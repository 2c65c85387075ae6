import { expect, test } from "vitest";
import { solve } from "../src/index.ts";
import { createWorkerHandler } from "../src/worker.ts";
import { spreadProblem } from "./support/problems.js";

const problem = spreadProblem(600);

/** A worker on this thread that copies messages as a real one does, and answers after `delay()` milliseconds. */
function slowWorker(delay, log = []) {
  return (onMessage) => {
    const handle = createWorkerHandler();
    let queue = Promise.resolve();
    log.push("started");
    const answer = async (message) => {
      await new Promise((resolve) => setTimeout(resolve, delay()));
      onMessage(structuredClone(handle(message)));
    };
    return {
      post: (message) => {
        const copy = structuredClone(message);
        queue = queue.then(() => answer(copy));
      },
      terminate: () => log.push("ended"),
    };
  };
}

test("seed, threads and work limit fix the result, however fast the workers are", async () => {
  const options = { workLimit: 250, threads: 3, seed: 7 };
  const { seconds, ...inTurns } = await solve(problem, options);
  expect(inTurns.stats.threads).toBe(3);
  let turn = 0;
  expect(await solve(problem, { ...options, startWorker: slowWorker(() => (turn++ * 37) % 50) })).toMatchObject(
    inTurns,
  );
  expect((await solve(problem, { ...options, seed: 8 })).schedule).not.toEqual(inTurns.schedule);
});

test("a small problem starts no worker, and a large one ends those that it starts", async () => {
  const log = [];
  await solve(spreadProblem(8), { threads: 4, workLimit: 100, startWorker: slowWorker(() => 0, log) });
  expect(log).toEqual([]);
  await solve(problem, { threads: 2, workLimit: 100, startWorker: slowWorker(() => 0, log) });
  expect(log).toEqual(["started", "ended"]);
});

test("a worker that fails costs a warning, not the result", async () => {
  const startWorker = (_, onError) => ({
    post: () => setTimeout(onError, 0, new Error("out of memory")),
    terminate() {},
  });
  const result = await solve(problem, { threads: 2, workLimit: 150, startWorker });
  expect(result).toMatchObject({ status: "feasible", warnings: [expect.stringContaining("out of memory")] });
});

test.each([[{ timeLimit: 0 }], [{ workLimit: 0 }], [{ signal: AbortSignal.abort() }]])(
  "even with %j there is a schedule",
  async (options) => expect((await solve(problem, options)).schedule).toHaveLength(600),
);

test("progress never goes back, and aborting keeps the best so far", async () => {
  const controller = new AbortController();
  const reports = [];
  const onProgress = (progress) => reports.push(progress) === 4 && controller.abort();
  const result = await solve(problem, { timeLimit: Infinity, signal: controller.signal, onProgress });
  const costs = reports.map(({ cost }) => cost);
  const bounds = reports.map(({ lowerBound }) => lowerBound);
  expect(costs).toEqual(costs.toSorted((first, second) => second - first));
  expect(bounds).toEqual(bounds.toSorted((first, second) => first - second));
  expect(result).toMatchObject({ status: "feasible", cost: costs[3] });
});

test("a target or a gap ends the run early", async () => {
  const { cost: first } = await solve(problem, { workLimit: 0 });
  const reached = await solve(problem, { target: 0.7 * first, workLimit: 1e6 });
  expect(reached.cost).toBeLessThanOrEqual(0.7 * first);
  expect(reached.stats.work).toBeLessThan(100);
  const close = await solve(problem, { gap: 20, workLimit: 1e6 });
  expect(close.status).toBe("feasible");
  expect(close.lowerBound).toBeGreaterThanOrEqual(0.8 * close.cost);
});

test.each(["auto", "local-search", "ssdp"])("%s is never worse than a feasible start", async (method) => {
  const start = await solve(problem, { workLimit: 200 });
  const shuffled = { ...start, cost: 1, schedule: start.schedule.toReversed() };
  expect((await solve(problem, { method, start: shuffled, workLimit: 0 })).cost).toBe(start.cost);
  expect((await solve(problem, { method, start: shuffled, workLimit: 30, seed: 2 })).cost).toBeLessThanOrEqual(
    start.cost,
  );
});

test("a start that is not feasible is set aside with a warning", async () => {
  const result = await solve(spreadProblem(3), { start: { schedule: [{ job: 1, start: 0 }] } });
  expect(result).toMatchObject({
    status: "optimal",
    warnings: [expect.stringContaining('job "2" is neither scheduled')],
  });
});

test("a long order gets its bound from the second thread", async () => {
  const long = spreadProblem(5000);
  const alone = await solve(long, { method: "local-search", workLimit: 100 });
  const paired = await solve(long, { threads: 8, workLimit: 500 });
  expect(paired.stats.threads).toBe(2);
  expect(alone.lowerBound).toBeGreaterThan(0);
  expect(paired.lowerBound).toBeGreaterThan(alone.lowerBound);
});
