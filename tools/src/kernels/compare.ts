import { execFileSync } from "node:child_process";
import { drawer, FAMILIES } from "../fresh.ts";
import { compileNative } from "./native.ts";
import { densePass } from "./plain-dense.ts";
import { annealing, neighbourhoodScan } from "./plain-search.ts";
import { linearTiming, minimaxTiming, squaredTiming } from "./plain-timing.ts";
import * as wasm from "./wasm.ts";
import { type Prepared, textOf, type Workload } from "./workload.ts";

interface Kernel {
  /** Also the argument of the native program. */
  name: string;
  jobs: number;
  idle: boolean;
  wasm(workload: Workload): Prepared;
  plain(workload: Workload): Prepared;
  /** By what share the three answers may differ: for single precision, or for different random choices. */
  tolerance?: number;
}

const KERNELS: Kernel[] = [
  { name: "timing-linear", jobs: 1_000_000, idle: true, wasm: wasm.timing({}), plain: linearTiming },
  {
    name: "timing-squared",
    jobs: 100_000,
    idle: true,
    wasm: wasm.timing({ penalty: "squared" }),
    plain: squaredTiming,
  },
  { name: "timing-max", jobs: 100_000, idle: true, wasm: wasm.timing({ aggregate: "max" }), plain: minimaxTiming },
  { name: "descent-scan", jobs: 1000, idle: false, wasm: wasm.neighbourhoodScan, plain: neighbourhoodScan },
  { name: "annealing", jobs: 1000, idle: false, wasm: wasm.annealing, plain: annealing, tolerance: 0.1 },
  { name: "dense-pass", jobs: 200, idle: false, wasm: wasm.densePass, plain: densePass, tolerance: 1e-3 },
];

/** The fastest of these many runs counts, here and in the native program. */
const RUNS = 9;

function workloadOf(count: number, idle: boolean, shrink: number): Workload {
  const { jobs } = FAMILIES.spread(count, drawer(count));
  const column = (field: keyof (typeof jobs)[number]): Float64Array =>
    Float64Array.from(jobs, (job) => Number(job[field]));
  const [duration, due] = [column("duration"), column("due")];
  const work = duration.reduce((sum, value) => sum + value);
  return {
    duration,
    due,
    earlyWeight: column("earlyWeight"),
    tardyWeight: column("tardyWeight"),
    order: new Int32Array(count).map((_, job) => job).sort((first, second) => due[first] - due[second]),
    multipliers: new Float64Array(count),
    horizon: work + (idle ? due.reduce((most, value) => Math.max(most, value)) : 0),
    work: 200 / shrink,
    temperature: 10,
  };
}

function fastest(run: Prepared): [milliseconds: number, answer: number] {
  let [least, answer] = [Infinity, NaN];
  for (let count = 0; count < RUNS; count++) {
    const start = performance.now();
    answer = run();
    least = Math.min(least, performance.now() - start);
  }
  return [least, answer];
}

export function runKernels({ shrink }: { shrink: number }): void {
  const program = compileNative("main");
  console.log(
    `${"kernel".padEnd(16)}${["jobs", "WASM ms", "TS ms", "C++ ms", "WASM / C++"].map((title) => title.padStart(12)).join("")}`,
  );
  for (const { name, jobs, idle, tolerance = 0, ...versions } of KERNELS) {
    const workload = workloadOf(Math.max(30, Math.round(jobs / shrink)), idle, shrink);
    const ours = fastest(versions.wasm(workload));
    const plain = fastest(versions.plain(workload));
    const native = execFileSync(program, [name, String(RUNS)], { input: textOf(workload), encoding: "utf8" })
      .split(" ")
      .map(Number);
    const agree = [plain, native].every(([, answer]) => Math.abs(answer - ours[1]) <= tolerance * Math.abs(ours[1]));
    const cells = [
      String(workload.order.length),
      ...[ours[0], plain[0], native[0], ours[0] / native[0]].map((value) => value.toFixed(2)),
    ];
    const note = agree ? "" : `  WRONG: the answers are ${ours[1]}, ${plain[1]} and ${native[1]}`;
    console.log(`${name.padEnd(16)}${cells.map((cell) => cell.padStart(12)).join("")}${note}`);
    if (!agree) process.exitCode = 1;
  }
}
