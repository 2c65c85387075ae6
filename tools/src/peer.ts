// Runs Tanaka's SiPS (no idle time) or SiPSi (idle time), which the user supplies, on a problem that they can take.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import type { Problem } from "@punctual/solvers";
import { scratchFile } from "./command.ts";

export interface PeerRun {
  /** Undefined if it did not finish within the limit. */
  cost?: number;
  /** As the program reports it. */
  seconds: number;
}

const PLAIN_FIELDS = ["duration", "release", "due", "earlyWeight", "tardyWeight"];

/** Undefined if the problem is beyond the peer. */
export function runPeer(
  folder: string,
  { jobs, idle = true, ...rest }: Problem,
  timeLimit: number,
): PeerRun | undefined {
  const plain = jobs.every(
    (job) => typeof job.due === "number" && Object.keys(job).every((key) => PLAIN_FIELDS.includes(key)),
  );
  const released = jobs.some(({ release }) => release);
  if (!plain || Object.keys(rest).length > 0 || (released && !idle)) return undefined;
  const earliness = jobs.some(({ earlyWeight }) => earlyWeight);
  const waits = idle && (earliness || released);
  const lines = jobs.map(({ duration, release = 0, due, earlyWeight = 0, tardyWeight = 0 }) =>
    [duration, ...(waits ? [release] : []), due, ...(waits || earliness ? [earlyWeight] : []), tardyWeight].join(" "),
  );
  const file = scratchFile("peer.txt", `${jobs.length}\n${lines.join("\n")}\n`);
  const program = join(folder, waits ? "sipsi" : "sips");
  const { stdout, error } = spawnSync(program, ["-v", "1", file], { encoding: "utf8", timeout: 1000 * timeLimit });
  if (error && (error as NodeJS.ErrnoException).code !== "ETIMEDOUT") throw error;
  const answer = /OPT=(\d+) time=([\d.]+)/.exec(stdout);
  return answer ? { cost: Number(answer[1]), seconds: Number(answer[2]) } : { seconds: timeLimit };
}
