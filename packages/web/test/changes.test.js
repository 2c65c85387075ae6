// The worker's tasks, called directly: moves, pins and edits in every kind of plant.
import { readFileSync } from "node:fs";
import { check, InputError } from "@punctual/solvers";
import { generate } from "@punctual/solvers/generators";
import { describe, expect, test } from "vitest";
import { EXAMPLE_GROUPS, PLANNER_EXAMPLES } from "../src/shared/examples.ts";
import { moveBy, moveTo } from "../src/shared/moves.ts";
import { barsOfJob, PINNED } from "../src/shared/plan.ts";
import { withCells, withRows } from "../src/shared/source.ts";
import { explainJob } from "../src/worker/explaining.ts";
import { move } from "../src/worker/moving.ts";
import { openExample, openFiles } from "../src/worker/opening.ts";
import { pin } from "../src/worker/pinning.ts";
import { read } from "../src/worker/reading.ts";
import { solvePlan } from "../src/worker/solving.ts";

const files = (...names) =>
  names.map((name) => ({ name, content: readFileSync(new URL(`../../../examples/${name}`, import.meta.url)) }));
const tables = (folder, ...names) =>
  files(...["orders", "shifts", "settings", ...names].map((name) => `${folder}/${name}.csv`));
const json = (problem) => [{ name: "problem.json", content: JSON.stringify(problem) }];
const jing = generate("jing", { jobs: 6, machines: 3 });

const PLANTS = {
  "one machine with setups": json(generate("rosa", { jobs: 6 })),
  "no idle time": json(generate("almeida-centeno", { jobs: 6 })),
  "a quoted date": json(generate("li-mosheiov-yovel", { jobs: 6 })),
  rejection: json(generate("hassin-shani", { jobs: 8, machines: 2 })),
  "a flow shop": json({ ...jing, factories: 1 }),
  "flow shops in factories": json(jing),
  "job shops in factories": json({ ...generate("girish", { jobs: 4, machines: 3 }), factories: 2 }),
  "the paint line": tables("paint-line", "changeovers"),
  "the presses": files("presses.xlsx"),
  "the job shop": tables("job-shop", "routings"),
};

async function planned(inputs) {
  const { source, reading } = await openFiles({ inputs, choices: {} });
  const { problem } = reading;
  const best = await solvePlan({ problem, options: { workLimit: 20 } }, { report() {} });
  return { source, plan: { ...best, problem, origin: "solved", curve: [] } };
}

/** For each lane, its steps in order. */
function ordersOf({ lanes, bars, jobs }) {
  const nameOf = (bar) => `${jobs.ids[bars.job[bar]]}/${bars.operation[bar]}`;
  return lanes.map(({ first, last }) => Array.from({ length: last - first }, (_, index) => nameOf(first + index)));
}

function expectChecked({ problem, result, head }) {
  expect(check(JSON.parse(problem), JSON.parse(result))).toMatchObject({ feasible: true, cost: head.cost });
}

describe.each(Object.entries(PLANTS))("%s", (_, inputs) => {
  test("a step goes where it is put, and other jobs keep their machines and their order", async () => {
    const { plan } = await planned(inputs);
    const { chart } = plan;
    const count = chart.bars.lane.length;
    let moved = 0;
    for (const bar of [0, 1, count >> 1, count - 2, count - 1]) {
      const elsewhere = chart.lanes.map((_, lane) => moveTo(chart, bar, lane, chart.bars.end[count - 1 - bar]));
      for (const wish of [moveBy(chart, bar, -1), moveBy(chart, bar, 1), ...elsewhere].filter(Boolean)) {
        const next = await move({ plan, move: wish }).catch((error) => {
          expect(error).toBeInstanceOf(InputError);
          expect(error.message).toMatch(/^it can only run on/);
        });
        if (!next) continue;
        moved++;
        expectChecked(next);
        const lane = ordersOf(next.chart)[
          chart.lanes.findIndex((one) => one.machine === wish.machine && one.factory === wish.factory)
        ];
        const [own, before] = [wish, wish.before].map((step) =>
          step ? lane.indexOf(`${step.job}/${step.operation}`) : lane.length,
        );
        expect(own).toBe(before - 1);
        const others = (orders) => orders.map((order) => order.filter((name) => !name.startsWith(`${wish.job}/`)));
        expect(others(ordersOf(next.chart))).toEqual(others(ordersOf(chart)));
      }
    }
    expect(moved).toBeGreaterThan(4);
  });

  test("a pin goes into the orders and out again, and the plan stays", async () => {
    const { source, plan } = await planned(inputs);
    const job = plan.chart.jobs.ids[2];
    const pinned = await pin({ source, plan, job, operation: 0, isPinned: true });
    expectChecked(pinned.plan);
    expect(pinned.plan.chart.bars.hold[barsOfJob(pinned.plan.chart, 2)[0]]).toBe(PINNED);
    expect(pinned.plan.chart.bars.start).toEqual(plan.chart.bars.start);
    const freed = await pin({ ...pinned, job, operation: 0, isPinned: false });
    expect(JSON.parse(freed.plan.problem).jobs).toEqual(JSON.parse(plan.problem).jobs);
    expect(freed.plan.head).toMatchObject({ status: "feasible", lowerBound: null, cost: plan.head.cost });
  });

  test("the order outlasts a deleted job, and its return", async () => {
    const { source, plan } = await planned(inputs);
    const { sheets } = (await read({ source })).reading;
    const place = [0, sheets[0].findIndex(({ role }) => role === "jobs")];
    const fewer = withRows(source, place, source.files[0].sheets[place[1]].rows.toSpliced(-2, 1));
    const shorter = (await read({ source: fewer, earlier: plan })).plan;
    expectChecked(shorter);
    const isLeft = (name) => shorter.chart.jobs.ids.includes(name.split("/")[0]);
    expect(ordersOf(shorter.chart)).toEqual(ordersOf(plan.chart).map((order) => order.filter(isLeft)));
    const again = (await read({ source, earlier: shorter })).plan;
    expectChecked(again);
    expect(again.head.lowerBound).toBeNull();
  });
});

test("a job cannot be moved before one that it must follow", async () => {
  const { plan } = await planned(
    json({
      jobs: [
        { id: "A", duration: 1 },
        { id: "B", duration: 1, after: ["A"] },
      ],
    }),
  );
  await expect(move({ plan, move: moveBy(plan.chart, 1, -1) })).rejects.toThrow('it must come after "A"');
});

test("a JSON problem comes out of its cells as it went in, and a bad cell is marked", async () => {
  const problem = {
    name: "[12]",
    machines: [{ id: "1", breaks: [[3, 4]] }],
    idle: true,
    setups: {
      times: [
        [0, 1],
        [2, 0],
      ],
      initialCosts: [3, 4],
    },
    jobs: [
      { id: "007", duration: { 1: 2 }, due: [1, 2.5], pausable: false, details: { Note: " x " } },
      {
        id: 8,
        operations: [{ duration: 1 }],
        after: ["007"],
        costCurve: [
          [0, 0],
          [1, 1],
        ],
      },
    ],
  };
  const { source, reading } = await openFiles({ inputs: json(problem), choices: {} });
  expect(JSON.parse(reading.problem)).toEqual(problem);
  for (const value of ["-1", "{oops"]) {
    const { sheets } = (await read({ source: withCells(source, [0, 0], [{ row: 2, column: 1, value }]) })).reading;
    expect(sheets[0][0].faults).toMatchObject([{ row: 2, column: 1 }]);
  }
});

describe("plant rules", () => {
  const steps = (pin) => [
    { id: "10", machine: "press", duration: 3, setup: 1, uses: { mould: 1 }, minWait: 2, pin },
    { id: "20", machine: "oven", duration: 4 },
  ];
  const problem = {
    resources: [{ id: "mould", kind: "tool" }],
    machines: [{ id: "press" }, { id: "oven", batchCapacity: 2, setups: {} }],
    jobs: [
      { id: "A", due: 9, operations: steps({ start: 1 }) },
      { id: "B", due: 14, operations: steps() },
      { id: "C", due: 16, operations: steps() },
      { id: "D", due: 16, duration: { press: 1 }, after: [{ job: "A", minWait: 9 }] },
    ],
  };

  test("come out of the cells as they went in, and hold after a move or a pin", async () => {
    const { source, plan } = await planned(json(problem));
    expect(JSON.parse(plan.problem)).toEqual(problem);
    expectChecked(plan);
    expectChecked(await move({ plan, move: moveBy(plan.chart, 1, 1) }));
    expectChecked((await pin({ source, plan, job: "B", operation: 0, isPinned: true })).plan);
    await expect(move({ plan, move: moveBy(plan.chart, 0, 1) })).rejects.toThrow("it is pinned");
    await expect(pin({ source, plan, job: "A", operation: 0, isPinned: true })).rejects.toThrow("a pin of its own");
    const { facts } = await explainJob({ plan, job: "D" }, { signal: AbortSignal.abort(), report() {} });
    expect(facts).toEqual([["After", "A"]]);
  });

  test("work that runs at once on a machine lies in lanes of its own", async () => {
    const jobs = [9, 2, 3].map((duration) => ({ duration, completionWeight: 1 }));
    const { plan } = await planned(json({ machines: [{ id: "floor", unlimited: true }], jobs }));
    expect(ordersOf(plan.chart)).toEqual([["2/0"], ["3/0"], ["1/0"]]);
  });
});

test("every example of a paper opens, and a paper's method applies to it", async () => {
  for (const example of Object.values(EXAMPLE_GROUPS).flat()) {
    if (PLANNER_EXAMPLES.includes(example)) continue;
    const { reading } = await openExample(example);
    expect(reading.error).toBeUndefined();
    expect(reading.methods.some(({ page }) => page)).toBe(true);
  }
});
