// Plant rules that have no meaning are refused with their place and a remedy, and their near misses are not.
import { describe, expect, test } from "vitest";
import { InputError } from "../src/index.ts";
import { Random } from "../src/model/random.ts";
import { PLANT_RULES } from "../src/model/rule-fields.ts";
import { validate } from "../src/model/validate.ts";
import { randomRuleProblem } from "./support/rule-problems.js";

const resources = [
  { id: "mould", kind: "tool" },
  { id: "setters", kind: "crew", capacity: 2 },
];
const plant = (job, { A, B, ...more } = {}) => ({
  resources,
  machines: [
    { id: "A", ...A },
    { id: "B", ...B },
  ],
  jobs: [{ id: "X", ...job }],
  ...more,
});
const single = (terms, settings) => plant({ duration: 1, ...terms }, settings);
const chain = (first, last, more, settings) =>
  plant(
    {
      operations: [
        { duration: 1, ...first },
        { duration: 1, ...last },
      ],
      ...more,
    },
    settings,
  );
const withPeriods = (...periods) => single({}, { resources: [{ id: "night", kind: "crew", periods }] });
const oven = { A: { batchCapacity: 2 } };
const table = {
  families: ["red", "white"],
  times: [
    [0, 1],
    [1, 0],
  ],
};
const onA = { duration: { A: 1 } };

function messageOf(problem) {
  try {
    validate(problem);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

test.each(
  [
    [
      single({ minWait: 1 }, { idle: false }),
      "idle is false, which does not combine with this plant rule: shortest waits (minWait); remove idle",
    ],
    [
      single({ setup: 1 }, { permutation: true, ...oven }),
      "these plant rules: changeovers by operation (setup), batch machines (batchCapacity); remove permutation",
    ],
    [single({}, { factories: 2, makespanWeight: 1 }), "factories is 2, which does not combine"],
    [single({}, { quoteDue: { weight: 1 }, ...oven }), "quoteDue is given, which does not combine"],

    [single({ uses: { mold: 0 } }), 'job "X": uses names "mold", which is not in resources; did you mean "mould"?'],
    [single({ uses: { mould: 1 } }, { resources: undefined }), "not in resources; add it there"],
    [
      single({}, { B: { setupUses: { seters: 1 } } }),
      'machine "B": setupUses names "seters", which is not in resources',
    ],
    [chain({}, { setupUses: { mould: 1 } }), 'operations[1].setupUses names "mould", which is a tool; move it to uses'],
    [single({ uses: { setters: 3 } }), 'uses.setters is 3, but crew "setters" has a capacity of 2; lower the amount'],
    [single({}, { A: { uses: { mould: 2 } } }), 'machine "A": uses.mould is 2'],
    [
      single({ ...onA, uses: { mould: 1 } }, { A: { uses: { mould: 1 } } }),
      'uses.mould is 1 and machine "A" adds 1, but tool "mould" has a capacity of 1;',
    ],
    [
      single(
        { setup: 1, setupUses: { setters: 2 } },
        { A: { setupUses: { setters: 1 } }, B: { setupUses: { setters: 1 } } },
      ),
      "no other machine can take it either",
    ],
    [
      single({}, { resources: [resources[0], resources[0]] }),
      'resources: the id "mould" is repeated, in entries 1 and 2',
    ],
    [withPeriods([5, 9, 0], [0, 6, 0]), 'resource "night": the entries [0, 6, 0] and [5, 9, 0] of periods overlap'],
    [withPeriods([5, 5, 0]), "the entry [5, 5, 0] of periods does not end after it starts"],
    [withPeriods([0, 5, 2]), "is above the capacity of 1; raise capacity"],

    [chain({ minWait: 3, maxWait: 2 }), 'job "X": operations[0].maxWait is 2, below its minWait of 3'],
    [single({ after: ["Y", { job: "Y", minWait: 3, maxWait: 2 }] }), 'job "X": after[1].maxWait is 2, below'],
    [chain({}, { after: [{ job: "Y", minWait: 3, maxWait: 2 }] }), "operations[1].after[0].maxWait is 2, below"],
    [
      chain({}, { maxWait: 2 }),
      "operations[1].maxWait is 2, but no operation follows the last; remove it, or put it on a link",
    ],
    [chain({}, { waitWeight: 0 }), "operations[1].waitWeight is 0, but no operation follows"],
    [chain({}, { transferShare: 1 }), "operations[1].transferShare is 1, but no operation follows"],
    [chain({ pin: { start: 1 } }, {}, { pin: { machine: "A" } }), "its first operation has a pin too"],
    [chain({ id: 10 }, { id: "10" }), 'operations[1].id is "10", as is that of operations[0]'],
    [chain({}, {}, { setup: 0 }), 'job "X": setup is 0, but the job has operations; move it to the operation'],
    [chain({}, {}, { size: 2 }), "size is 2, but the job has operations"],
    [chain({}, {}, { uses: { mould: 1 } }), "move it to the operations that need it"],
    [single({ setup: { a: 0 } }), 'setup\'s machine is "a", which is not in machines; did you mean "A"?'],
    [chain({}, { pin: { machine: "b" } }), 'operations[1].pin.machine is "b", which is not in machines'],
    [chain({}, { after: ["x"] }), 'job "X": operations[1].after names "x", which is no job; did you mean "X"?'],
    [chain({}, { after: ["X"] }), 'job "X": operations[1].after is circular ("X" after "X")'],

    [
      single({ uses: { mould: 1 } }, oven),
      'uses is {"mould": 1}, but it can run on machine "A", which has a batchCapacity; move it',
    ],
    [single({ setupUses: {} }, oven), "setupUses is {}, but it can run on"],
    [single({ setup: 2, pin: { machine: "B" } }, oven), "setup is 2, but it can run on"],
    [chain({ transferShare: 0.5 }, {}, {}, oven), "operations[0].transferShare is 0.5, but it can run on"],
    [
      single({ ...onA, size: 3 }, oven),
      'job "X": size is 3, above the batchCapacity of 2 of machine "A"; split the job',
    ],
    [single(onA, { A: { batchCapacity: 0.5 } }), "size is 1, above the batchCapacity of 0.5"],
    [
      single({}, { A: { batchCapacity: 2, unlimited: true } }),
      'machine "A": batchCapacity is 2, but unlimited is true',
    ],
    [single({}, { ...oven, setups: { times: [[0]] } }), "the problem's setups are by job"],

    [
      single({}, { A: { setups: { ...table, costs: [[0, 1], [1]] } } }),
      'machine "A": setups.costs[1], the row of family "white", has 1 entries',
    ],
    [
      single({}, { A: { setups: { initialTimes: [] } } }),
      'machine "A": setups.initialTimes has 0 entries; it must have 1, one for each job',
    ],
    [single({}, { A: { setups: { families: [1, "1"] } } }), 'machine "A": setups.families: the name "1" is repeated'],
    [
      single({}, { setups: { forbidden: [["red", "white"]] } }),
      "but its pairs are of families; list them in setups.families",
    ],
    [
      single({}, { B: { setups: { ...table, forbidden: [["red", "whit"]] } } }),
      'machine "B": setups.forbidden[0][1] is "whit"',
    ],
    [
      single({}, { B: { setups: table } }),
      'family is missing, but it can run on machine "B", whose setups are by family; give it one of "red" and "white"',
    ],
    [
      chain({}, { family: "rad" }, { family: "red" }, { setups: table }),
      'operations[1].family is "rad", which is not in setups.families; did you mean "red"?',
    ],
    [
      chain({}, {}, { family: "rad" }, { B: { setups: table } }),
      'job "X": family is "rad", which is not in the setups.families of machine "B"',
    ],
    [
      single({}, { A: { setups: table, initialFamily: "rad" } }),
      'machine "A": initialFamily is "rad", which is not in setups.families',
    ],
    [
      single({}, { A: { setups: { times: [[0]] }, initialFamily: "red" } }),
      "its setups are by job and have no row for it",
    ],
    [
      single({}, { setups: { initialTimes: [1] }, A: { initialFamily: "red" } }),
      'initialFamily is "red", which is not in setups.families',
    ],
    [single({}, { A: { setups: { times: Array(5001).fill([]) } } }), "5,001 rows in a setup matrix"],
    [single({ minWait: "2 h" }), "dates and units need a plan start"],
  ].map(([problem, message]) => [message, problem]),
)("refuses: %s", (message, problem) => {
  expect(messageOf(problem)).toContain(message);
});

test.each([
  ["defaults beside idle: false", single({ setup: 0, minWait: 0, uses: { mould: 0 } }, { idle: false, factories: 1 })],
  ["no setup in a batch", chain({ setup: 0, transferShare: 1 }, {}, {}, oven)],
  ["needs away from the batch machine", single({ duration: { B: 1 }, uses: { mould: 1 } }, oven)],
  ["a size that fits another machine", single({ size: 3 }, oven)],
  ["amounts that fit another machine", single({ uses: { mould: 1 } }, { A: { uses: { mould: 1 } } })],
  ["setters without a changeover", single({ ...onA, setupUses: { setters: 2 } }, { A: { setupUses: { setters: 1 } } })],
  [
    "a batch machine that opts out of setups by job",
    single({}, { A: { batchCapacity: 2, setups: {} }, setups: { times: [[0]] } }),
  ],
  ["periods that touch", withPeriods([5, 9, 1], [-2, 5, 0])],
  [
    "any family where no table applies",
    single({ ...onA, family: "blue" }, { setups: table, A: { setups: {}, initialFamily: "green" } }),
  ],
  ["no family on an unlimited machine", single(onA, { setups: table, A: { unlimited: true } })],
  [
    "any family when pinned away from the table",
    single({ family: "blue", pin: { machine: "A" } }, { B: { setups: table } }),
  ],
  ["families on the operations alone", chain({ family: "red" }, { family: "white" }, {}, { setups: table })],
  ["an initial family without any table or rule", single({}, { A: { initialFamily: "red" } })],
])("accepts %s", (_, problem) => {
  expect(messageOf(problem)).toBeUndefined();
});

test("a dated problem has its spans shown with their units", () => {
  const operations = [{ duration: "1 h", minWait: "2 h", maxWait: "90 min" }, { duration: "1 h" }];
  expect(messageOf({ planStart: "2026-03-27", jobs: [{ operations }] })).toContain(
    "maxWait is 1 h 30 min, below its minWait of 2 h",
  );
});

describe("waits around a cycle", () => {
  /** Z starts within `maxWait` of X, but only after Y, which comes after X too. */
  const detour = (maxWait, middle, last) => ({
    jobs: [
      { id: "X", duration: 1 },
      { id: "Y", duration: { A: 5, B: 3 }, after: [{ job: "X", minWait: 2 }], ...middle },
      { id: "Z", duration: 1, after: ["Y", { job: "X", maxWait }], ...last },
    ],
  });
  /** Z's first operation starts as X ends, and its last comes 6 later, so the work and the wait must stretch. */
  const stretched = (first, settings, ...others) => {
    const operations = [
      { machine: "A", duration: 2, maxWait: 0, ...first },
      { machine: "B", duration: 1, after: [{ job: "X", minWait: 6 }] },
    ];
    const problem = single({}, settings);
    problem.jobs.push({ id: "Z", after: [{ job: "X", maxWait: 0 }], operations }, ...others);
    return problem;
  };
  const overlapping = { duration: undefined, operations: [{ duration: 4, transferShare: 0.25 }, { duration: 4 }] };
  const paused = { A: { breaks: [[2, 6]] } };

  test("the message names the jobs, the waits and what is lacking", () => {
    expect(messageOf(detour(4))).toBe(
      'job "Z": the waits of "X", "Y" and "Z" contradict each other: after[1].maxWait 4 of job "Z" leaves 1 too little ' +
        'for the work in between and for after[0].minWait 2 of job "Y"; raise a maxWait or lower a minWait',
    );
  });

  test.each([
    ["the quickest machine just fits", detour(5), false],
    ["a pin takes the quickest machine away", detour(5, { pin: { machine: "A" } }), true],
    ["a last wait counts", detour(5, { minWait: 1 }), true],
    ["the job may be rejected", detour(4, {}, { rejectCost: 1 }), false],
    ["a job that others need may not", detour(4, { rejectCost: 1 }), true],
    ["overlap just fits", detour(7, overlapping), false],
    ["overlap is not enough", detour(6, overlapping), true],
    ["work cannot stretch", stretched(), true],
    ["a break stretches it", stretched({}, paused), false],
    ["but not if it may not pause", stretched({ pausable: false }, paused), true],
    [
      "a crew's absence stretches it",
      stretched({ uses: { night: 1 } }, { resources: [{ id: "night", kind: "crew", periods: [[2, 6, 0]] }] }),
      false,
    ],
    ["a slower machine stretches it", stretched({ machine: undefined, duration: { A: 2, B: 6 } }), false],
    ["a batch stretches it", stretched({}, oven, { duration: 6 }), false],
    ["but only to its longest", stretched({}, oven, { duration: 5 }), true],
  ])("%s", (_, problem, isRefused) => {
    if (isRefused) expect(messageOf(problem)).toContain("contradict each other");
    else expect(messageOf(problem)).toBeUndefined();
  });

  test("a cycle through 10,000 jobs", () => {
    const count = 10_000;
    const line = (maxWait) => {
      const jobs = Array.from({ length: count }, (_, k) => ({
        duration: 1,
        after: k > 0 ? [{ job: k, maxWait: 1 }] : [],
      }));
      jobs[count - 1].after.push({ job: 1, maxWait });
      return { jobs };
    };
    expect(messageOf(line(count - 2))).toBeUndefined();
    expect(messageOf(line(count - 3))).toContain("and 9988 more contradict each other");
  });
});

test("random plants are valid, and between them state every rule", () => {
  const random = new Random(1);
  const problems = Array.from({ length: 300 }, (_, k) => randomRuleProblem(random, { most: k % 10 ? 6 : 40 }));
  expect(new Set(problems.flatMap((problem) => validate(problem).rules))).toEqual(new Set(PLANT_RULES));
});
