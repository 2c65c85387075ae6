import { type Column, printable, shortList, table } from "../../terminal/text.ts";
import { groupBy } from "../collections.ts";
import { counted } from "../messages.ts";
import { causeOf } from "../run-line.ts";
import type { Comparison, Score, Tests } from "./comparisons.ts";
import type { InstanceFigures, Summary } from "./figures.ts";
import { LEVEL, type PValues } from "./significance.ts";

const MOST_INSTANCES = 40;
const MOST_LISTED = 10;

/** A figure that is not 0 never shows as 0. */
function fixed(value: number | null, places: number): string {
  if (value === null) return "-";
  return value !== 0 && Math.abs(value) < 10 ** -places ? value.toPrecision(1) : value.toFixed(places);
}

function cost(value: number | null): string {
  return value === null ? "-" : String(Math.abs(value) < 1 ? Number(value.toPrecision(3)) : Number(value.toFixed(2)));
}

function* listed(title: string, items: string[]): Generator<string> {
  if (items.length === 0) return;
  yield `\n${title}\n`;
  for (const item of items.slice(0, MOST_LISTED)) yield `  ${printable(item)}\n`;
  if (items.length > MOST_LISTED) yield "  ...\n";
}

export function* describeSummary(summary: Summary): Generator<string> {
  const { runs, instances, methods, missing, failures, improvements, contradictions } = summary;
  yield `${counted(runs, "run")} on ${counted(instances.length, "instance")}\n`;
  if (runs > 0) {
    if (instances.length <= MOST_INSTANCES) yield* ["\n", ...instanceTable(summary)];
    yield* ["\n", ...table(METHOD_COLUMNS, methods), ...referenceNotes(instances)];
    yield* comparisonTables(summary.comparisons);
  }
  const better = improvements.map(({ instance, best, cost }) => `${instance}: ${cost}, against ${best}`);
  yield* listed(`Below the best known cost on ${counted(better.length, "instance")}:`, better);
  const causes = groupBy(failures, causeOf);
  const failed = Array.from(causes.values(), ([{ instance, method, seed, status, reason = "" }, ...rest]) => {
    const more = rest.length > 0 ? ` (and ${rest.length} more)` : "";
    return `${instance}, ${method}, seed ${seed}${more}: ${status}: ${reason.replaceAll("\n ", "")}`;
  });
  yield* listed(`${counted(failures.length, "run")} failed:`, failed);
  const shards = missing.shards.length > 0 ? [`all of shard ${shortList(missing.shards, 20)}`] : [];
  const lacking = [...shards, ...missing.examples];
  const title = `${counted(missing.runs, "run")} missing`;
  if (missing.runs > 0) yield* lacking.length > 0 ? listed(`${title}:`, lacking) : [`\n${title}\n`];
  yield* listed("CONTRADICTION: a result, a best known cost or the reading of a file is wrong:", contradictions);
}

const METHOD_COLUMNS: Column<Summary["methods"][number]>[] = [
  { title: "method", cell: ({ method }) => printable(method), alignLeft: true },
  { title: "runs", cell: ({ runs }) => String(runs) },
  { title: "schedules", cell: ({ schedules }) => String(schedules) },
  { title: "at best", cell: ({ atBest }) => String(atBest) },
  { title: "proved", cell: ({ proved }) => String(proved) },
  { title: "failed", cell: ({ failed }) => String(failed) },
  { title: "mean gap %", cell: ({ meanGap }) => fixed(meanGap, 3) },
  { title: "max gap %", cell: ({ maxGap }) => fixed(maxGap, 3) },
  { title: "mean s", cell: ({ meanSeconds }) => fixed(meanSeconds, 3) },
  { title: "max s", cell: ({ maxSeconds }) => fixed(maxSeconds, 3) },
];

function instanceTable({ instances, methods }: Summary): Iterable<string> {
  const columns: Column<InstanceFigures>[] = [
    { title: "mean cost", cell: ({ instance }) => printable(instance), alignLeft: true },
    { title: "best", cell: ({ best }) => cost(best) },
    ...methods.map(({ method }, at) => ({
      title: printable(method),
      cell: (row: InstanceFigures) => cost(row.methods[at].meanCost),
    })),
  ];
  return table(columns, instances);
}

function* referenceNotes(instances: InstanceFigures[]): Generator<string> {
  const known = instances.filter((row) => row.known).length;
  const found = instances.filter((row) => !row.known && row.best !== null).length;
  const sources = [
    ...(known > 0 ? [`the best known cost on ${counted(known, "instance")}`] : []),
    ...(found > 0 ? [`the lowest cost found on ${counted(found, "instance")}`] : []),
  ];
  if (sources.length > 0) yield `Gaps are to ${sources.join(" and to ")}.\n`;
  const zeros = instances.filter(({ best, methods }) => best === 0 && methods.some(({ meanGap }) => meanGap)).length;
  if (zeros > 0) yield `A run misses a best cost of 0 on ${counted(zeros, "instance")}, which counts as 100%.\n`;
}

function verdict({ lower, higher }: PValues): string {
  const p = Math.min(lower, higher);
  const word = p > LEVEL ? "neither" : lower < higher ? "first" : "second";
  return `${word} (p ${p < 0.002 ? "< 0.002" : p.toFixed(3)})`;
}

function* testTable<Value>(
  title: string,
  comparisons: Comparison[],
  testsOf: (comparison: Comparison) => Tests<Value> | null,
  describe: (value: Value) => string,
): Generator<string> {
  const rows = comparisons.flatMap((comparison) => {
    const tests = testsOf(comparison);
    return tests ? [{ ...comparison, ...tests }] : [];
  });
  if (rows.length === 0) return;
  const columns: Column<(typeof rows)[number]>[] = [
    { title: "first", cell: ({ first }) => printable(first), alignLeft: true },
    { title: "second", cell: ({ second }) => printable(second), alignLeft: true },
    { title: "instances", cell: ({ instances }) => String(instances) },
    { title: "t-test", cell: ({ parametric }) => describe(parametric) },
    { title: "permutation", cell: ({ permutation }) => describe(permutation) },
  ];
  yield* [`\n${title}, at level ${LEVEL}\n`, ...table(columns, rows)];
}

function* comparisonTables(comparisons: Comparison[]): Generator<string> {
  const score = ({ wins, losses }: Score): string => `${wins}:${losses}`;
  yield* testTable("Wins:losses of the first method", comparisons, (row) => row.byInstance, score);
  yield* testTable("The lower relative average deviation", comparisons, (row) => row.deviations, verdict);
}
