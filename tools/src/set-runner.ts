import { runCommand } from "./command.ts";
import { freshCases } from "./fresh.ts";
import { faultOf, percentAbove } from "./judge.ts";
import { runPeer } from "./peer.ts";
import { type Case, casesOfFolder } from "./sets.ts";

interface Flags {
  match?: string;
  every: number;
  timeLimit: number;
  method: string;
  threads: number;
  seed: number;
  stopAtBest?: boolean;
  peer?: string;
}

interface Row {
  proved: boolean;
  /** Percent above the best known cost, and between the result's own cost and bound. */
  gap?: number;
  certifiedGap: number;
  seconds: number;
  peerSeconds?: number;
  fault?: string;
}

const HEADINGS = ["cost", "best", "gap %", "bound", "certified %", "seconds", "peer s"];

function printRow(name: string, cells: (string | number | null | undefined)[], note = ""): void {
  console.log(`${name.padEnd(22)}${cells.map((cell) => String(cell ?? "-").padStart(13)).join("")}  ${note}`.trimEnd());
}

function runCase(known: Case, flags: Flags): Row {
  const problem = known.load();
  const peer = flags.peer === undefined ? undefined : runPeer(flags.peer, problem, flags.timeLimit);
  const best = known.best ?? peer?.cost;
  const { timeLimit, method, threads, seed } = flags;
  const target = flags.stopAtBest && best !== undefined ? ["--target", best] : [];
  const options = ["--time-limit", timeLimit, "--method", method, "--threads", threads, "--seed", seed, ...target];
  const { result } = runCommand("solve", problem, options);
  const { lowerBound, seconds } = result;
  const cost = result.cost ?? Infinity;
  const row = {
    proved: result.status === "optimal",
    gap: best === undefined ? undefined : percentAbove(cost, best, best),
    certifiedGap: percentAbove(cost, lowerBound ?? -Infinity, cost),
    seconds,
    peerSeconds: flags.peer === undefined ? known.peerSeconds : peer?.seconds,
    fault: faultOf(problem, result, { best, proven: known.proven || peer?.cost === best }),
  };
  const cells = [
    cost,
    best,
    row.gap?.toFixed(4),
    lowerBound,
    row.certifiedGap.toFixed(3),
    seconds.toFixed(3),
    row.peerSeconds,
  ];
  printRow(known.name, cells, row.fault && `WRONG: ${row.fault}`);
  return row;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function summaryOf(rows: Row[]): string[] {
  const gaps = rows.flatMap(({ gap }) => gap ?? []);
  const seconds = rows.map((row) => row.seconds);
  const certified = sum(rows.map(({ certifiedGap }) => certifiedGap)) / rows.length;
  const lines = [
    `proved ${rows.filter(({ proved }) => proved).length} of ${rows.length}; mean certified gap ${certified.toFixed(3)}%`,
    `seconds: total ${sum(seconds).toFixed(2)}, longest ${Math.max(...seconds).toFixed(2)}`,
  ];
  if (gaps.length > 0) {
    const reached = gaps.filter((gap) => gap <= 0).length;
    lines.push(`best known reached on ${reached} of ${gaps.length}; mean gap ${(sum(gaps) / gaps.length).toFixed(4)}%`);
  }
  const paired = rows.filter(({ peerSeconds }) => peerSeconds !== undefined);
  if (paired.length > 0) {
    const [ours, peers] = [
      sum(paired.map((row) => row.seconds)),
      sum(paired.map(({ peerSeconds = 0 }) => peerSeconds)),
    ];
    lines.push(
      `on ${paired.length} with a peer time: ${ours.toFixed(2)} s against ${peers.toFixed(2)} s, ratio ${(ours / peers).toFixed(2)}`,
    );
  }
  return lines;
}

/** Exits with 1 if any result is wrong. */
export function runSet(source: string, flags: Flags): void {
  const pattern = new RegExp(flags.match ?? "");
  const cases = (freshCases(source) ?? casesOfFolder(source))
    .filter(({ name }) => pattern.test(name))
    .filter((_, index) => index % flags.every === 0);
  if (cases.length === 0) throw new Error(`no instance of ${source} matches`);
  printRow("instance", HEADINGS);
  const rows = cases.map((known) => runCase(known, flags));
  const wrong = rows.filter(({ fault }) => fault).length;
  console.log(["", ...summaryOf(rows), `${wrong} wrong`].join("\n"));
  if (wrong > 0) process.exitCode = 1;
}
