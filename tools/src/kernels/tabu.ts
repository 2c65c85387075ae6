// The shop engine's tabu search beside a plain one in C++, for the same number of moves on random job shops.
import { execFileSync } from "node:child_process";
import { solve } from "@punctual/solvers";
import { drawer } from "../fresh.ts";
import { compileNative } from "./native.ts";

const SIZES = [
  { jobs: 15, machines: 15 },
  { jobs: 20, machines: 20 },
  { jobs: 30, machines: 20 },
];

/** The fastest of these many runs counts, for both. */
const RUNS = 5;
const WORK = 1000;

/** The two make different random choices, and ours starts better, so their makespans may be this far apart. */
const TOLERANCE = 0.1;

/** Each job visits each machine once, in a random order. */
function routesOf(jobs: number, machines: number): { machine: number; duration: number }[][] {
  const draw = drawer(jobs * machines);
  return Array.from({ length: jobs }, () => {
    const left = Array.from({ length: machines }, (_, machine) => machine);
    return Array.from({ length: machines }, () => ({
      machine: left.splice(draw(0, left.length - 1), 1)[0],
      duration: draw(1, 99),
    }));
  });
}

/** Our time is that of the whole call, with its first plans, its population and the checker. */
export async function runTabu({ shrink }: { shrink: number }): Promise<void> {
  const program = compileNative("tabu");
  const show = (cells: string[]): void => console.log(cells.map((cell) => cell.padStart(14)).join(""));
  show(["shop", "WASM moves/s", "C++ moves/s", "WASM / C++", "WASM makespan", "C++ makespan"]);
  for (const { jobs, machines } of SIZES) {
    const routes = routesOf(jobs, machines);
    const problem = {
      machines,
      aggregate: "max" as const,
      jobs: routes.map((route) => ({
        completionWeight: 1,
        operations: route.map(({ machine, duration }) => ({ machine: `M${machine + 1}`, duration })),
      })),
    };
    const input = [jobs, machines, ...routes.flat().flatMap(({ machine, duration }) => [machine, duration])].join(" ");
    let [ours, native, moves, costs] = [Infinity, Infinity, 0, [NaN, NaN]];
    for (let run = 0; run < Math.ceil(RUNS / shrink); run++) {
      const { seconds, cost, stats } = await solve(problem, { method: "local-search", workLimit: WORK / shrink });
      moves = stats?.iterations ?? 0;
      const [milliseconds, makespan] = execFileSync(program, [String(moves)], { input, encoding: "utf8" })
        .split(" ")
        .map(Number);
      [ours, native, costs] = [Math.min(ours, seconds), Math.min(native, milliseconds / 1000), [cost ?? NaN, makespan]];
    }
    show([
      `${jobs} x ${machines}`,
      ...[ours, native].map((time) => (moves / time).toFixed(0)),
      (ours / native).toFixed(2),
      ...costs.map(String),
    ]);
    if (Math.abs(costs[0] - costs[1]) <= TOLERANCE * costs[0]) continue;
    console.log("WRONG: the makespans are too far apart");
    process.exitCode = 1;
  }
}
