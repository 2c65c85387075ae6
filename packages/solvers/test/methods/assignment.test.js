import fc from "fast-check";
import { expect, test } from "vitest";
import { assign, InputError } from "../../src/assignment/index.ts";
import { Random } from "../../src/model/random.ts";
import { holds } from "../support/problems.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const turn = (costs) => costs[0].map((_, column) => costs.map((row) => row[column]));
const matrixOf = (rows, columns, entry) =>
  Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => entry(row, column)));

/** Tries every column for every piece. */
function bruteForce(costs, { supplies, aggregate }) {
  if (!supplies && costs.length > costs[0].length) return bruteForce(turn(costs), { aggregate });
  const pieces = costs.flatMap((row, index) => Array(supplies?.[index] ?? 1).fill(row));
  const grow = (piece, used, cost) => {
    if (piece === pieces.length) return cost ?? 0;
    const tries = pieces[piece].map((entry, column) => {
      if (entry === null || used & (1 << column)) return Infinity;
      const next = aggregate === "max" ? Math.max(cost ?? entry, entry) : (cost ?? 0) + entry;
      return grow(piece + 1, used | (1 << column), next);
    });
    return Math.min(...tries);
  };
  return grow(0, 0);
}

/** The pairs are complete and cost what is said, and for a sum the prices prove them optimal. */
function expectSound(costs, { supplies, aggregate }, { pairs, cost, prices }) {
  const taken = costs.map((_, row) => pairs.filter((pair) => pair[0] === row).length);
  if (supplies) expect(taken).toEqual(supplies);
  else expect([Math.max(...taken), pairs.length]).toEqual([1, Math.min(costs.length, costs[0].length)]);
  expect(new Set(pairs.map((pair) => pair[1])).size).toBe(pairs.length);
  const chosen = pairs.map(([row, column]) => costs[row][column] ?? Infinity);
  if (aggregate === "max") return expect(cost).toBe(pairs.length > 0 ? Math.max(...chosen) : 0);
  expect(cost).toBeCloseTo(sum(chosen), 6);
  const rowWorth = prices.rows.map((price, row) => price * (supplies?.[row] ?? 1));
  expect(sum(rowWorth) + sum(prices.columns)).toBeCloseTo(cost, 6);
  const feasible = (entry, row, column) => entry === null || entry - prices.rows[row] - prices.columns[column] > -1e-7;
  expect(costs.every((entries, row) => entries.every((entry, column) => feasible(entry, row, column)))).toBe(true);
  const spare = (supplies ? sum(supplies) : costs.length) - costs[0].length;
  if (spare !== 0) expect(Math.max(...(spare < 0 ? prices.columns : prices.rows))).toBeLessThan(1e-7);
}

function expectStarved(costs, { supplies }, { rows, columns }) {
  if (!supplies && costs.length > costs[0].length)
    return expectStarved(turn(costs), {}, { rows: columns, columns: rows });
  expect(sum(rows.map((row) => supplies?.[row] ?? 1))).toBeGreaterThan(columns.length);
  expect(columns).toEqual([...costs[0].keys()].filter((column) => rows.some((row) => costs[row][column] !== null)));
}

/** A matrix, its options, and a second matrix that differs in some entries. */
function cases(mostRows, mostColumns, mostSupply) {
  return fc.noBias(fc.nat(2 ** 30)).map((seed) => {
    const random = new Random(seed);
    const pick = (...values) => values[random.whole(0, values.length - 1)];
    const [spread, unit, forbidden, changed] = [pick(2, 9, 999), pick(1, 1, 3), pick(0, 0.2, 0.5), pick(0.05, 0.3, 1)];
    const entry = () => (random.share() < forbidden ? null : random.whole(-2, spread) / unit);
    const rows = random.whole(1, mostRows);
    const supplies = pick(undefined, undefined, random.wholes(rows, 0, mostSupply));
    const columns = pick(Math.min(mostColumns, supplies ? sum(supplies) || 1 : rows), random.whole(1, mostColumns));
    const costs = matrixOf(rows, columns, entry);
    const earlier = matrixOf(rows, columns, (row, column) => (random.share() < changed ? entry() : costs[row][column]));
    return { costs, earlier, options: { supplies, aggregate: pick("sum", "sum", "max") } };
  });
}

test("cold and warm, the result is that of brute force, with its proof", () =>
  holds(cases(5, 6, 2), 400, ({ costs, earlier, options }) => {
    const best = bruteForce(costs, options);
    for (const start of [undefined, assign(earlier, options)]) {
      const result = assign(costs, { ...options, start });
      expect(result.status).toBe(best < Infinity ? "optimal" : "infeasible");
      if (best === Infinity) expectStarved(costs, options, result);
      else {
        expect(result.cost).toBeCloseTo(best, 9);
        expectSound(costs, options, result);
      }
    }
  }));

test("larger matrices carry their proof, and a limit stops exactly those above it", () =>
  holds(cases(40, 70, 3), 80, ({ costs, earlier, options }) => {
    const cold = assign(costs, options);
    if (cold.status === "infeasible") return expectStarved(costs, options, cold);
    expectSound(costs, options, cold);
    const start = assign(earlier, options);
    const warm = assign(costs, { ...options, start, limit: cold.cost + 1e-6 });
    expectSound(costs, options, warm);
    expect(warm.cost).toBeCloseTo(cold.cost, 6);
    for (const limit of [cold.cost - 0.1, cold.cost - 20]) {
      const { status, lowerBound } = assign(costs, { ...options, start, limit });
      expect([status, lowerBound > limit, lowerBound < cold.cost + 1e-6]).toEqual(["above-limit", true, true]);
    }
  }));

test("rows with hundreds of columns each carry their proof", () => {
  const random = new Random(1);
  const dues = random.wholes(5, 200, 900);
  const costs = matrixOf(5, 1500, (row, column) => (row + 1) * Math.floor(Math.abs(column - dues[row]) / (7 + row)));
  const options = { supplies: [300, 10, 250, 1, 400] };
  expectSound(costs, options, assign(costs, options));
});

test.each([
  ["uniform", 210, (random) => random.whole(0, 1e6)],
  ["wide, fractional and sparse", 230, (random) => (random.share() < 0.9 ? null : random.real(-5, 5))],
  ["tied", 210, (random) => random.whole(0, 20)],
  ["tilted", 210, (random, row, column) => random.whole(0, 999) + (column % 50 === 0 ? 900 + row : 0)],
  ["crowded", 220, (random, row, column) => row * column + random.whole(0, 9)],
])("a large %s matrix, which starts from its rows' cheapest columns, carries its proof", (_, columns, entry) => {
  const random = new Random(columns);
  const costs = matrixOf(210, columns, (row, column) => entry(random, row, column));
  expectSound(costs, {}, assign(costs));
});

test("a warm start repairs only what has changed", () => {
  const costs = matrixOf(150, 150, (row, column) => ((row % 9) + 1) * Math.max(0, 50 * column - ((row * 7919) % 4000)));
  const start = assign(costs);
  expectSound(costs, {}, start);
  expect(start.augmentations).toBeGreaterThan(50);
  expect(assign(costs, { start })).toMatchObject({ cost: start.cost, augmentations: 0 });
  costs[7][start.pairs[7][1]] = null;
  expect(assign(costs, { start: JSON.parse(JSON.stringify(start)) })).toMatchObject({
    cost: assign(costs).cost,
    augmentations: 1,
  });
});

test.each([[undefined], [[1, 1, 1]]])("a start with huge prices loses no precision, with supplies %j", (supplies) => {
  const start = assign(
    matrixOf(3, 3, (row, column) => 1e30 * (row + 1) * (column + 1)),
    { supplies },
  );
  const costs = matrixOf(3, 3, (row, column) => (row === column ? 1 : 2));
  expect(assign(costs, { supplies, start }).cost).toBe(3);
});

test("empty matrices, typed rows and Infinity are taken", () => {
  for (const costs of [[], [[], []]]) {
    for (const aggregate of ["sum", "max"]) expect(assign(costs, { aggregate })).toMatchObject({ cost: 0, pairs: [] });
  }
  expect(assign([Float64Array.of(1, Infinity), Int32Array.of(0, 5)]).cost).toBe(6);
});

test.each([
  ["x", {}, 'costs is "x"'],
  [[[1], 2], {}, "row 1 is 2"],
  [[[1, 2], [3]], {}, "row 1 has length 1, but row 0 has length 2"],
  [[[1, NaN]], {}, "row 0, column 1: the cost is NaN"],
  [[[1], ["2"]], {}, 'row 1, column 0: the cost is "2"'],
  [[[-Infinity]], { supplies: [1] }, "row 0, column 0: the cost is -Infinity"],
  [[[1]], { supplies: [1.5] }, "row 0: the supply is 1.5"],
  [[[1]], { supplies: [1, 1] }, "a list of length 1"],
  [[[1]], { limits: 3 }, 'did you mean "limit"'],
  [[[1]], { limit: NaN }, "limit is NaN"],
  [[[1]], { aggregate: "min" }, 'aggregate is "min"'],
  [[[1]], { start: assign([[2, 1]]) }, "a matrix of 1 by 1"],
  [[[1]], null, "the options are null"],
])("%j with %j is refused", (costs, options, message) => {
  expect(() => assign(costs, options)).toThrow(InputError);
  expect(() => assign(costs, options)).toThrow(message);
});
