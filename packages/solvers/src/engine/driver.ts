// The one place that owns limits, cancelling, progress and threads.
import type { Schedule } from "../model/instance.ts";
import { Lane, type LaneSetup, now, type SliceReport } from "./lane.ts";
import { Ledger } from "./ledger.ts";
import type { Method } from "./method.ts";
import { RemoteLane, type SliceRequest, type SolverWorker, type StartWorker } from "./remote-lane.ts";

export interface DriverOptions {
  setup: Omit<LaneSetup, "lane" | "method">;
  start: Schedule | null;
  signal?: AbortSignal;
  startWorker?: StartWorker;
  /** Called after each round. */
  onRound(ledger: Ledger): void;
}

export interface Outcome {
  ledger: Ledger;
  stats: Record<string, number>;
  warnings: string[];
}

/** Lane 0 runs alone for this many slices, about as long as a worker takes to start: small problems end in them. */
const SOLO_SLICES = 3;

/** Requests that a worker has in hand, so that it never waits for the driver between slices. */
const PIPELINE = 3;

/** Lets signals and messages in. A timer would idle for a millisecond or more. */
function breathe(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };
  return new Promise((resolve) => {
    if (setImmediate) return setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Answers a driver's requests for one lane. */
export function laneServer(methodOf: (setup: LaneSetup) => Method): (request: unknown) => SliceReport {
  let lane: Lane;
  return (request) => {
    const { setup, news } = request as SliceRequest;
    if (setup) lane = new Lane(setup, methodOf(setup));
    return lane.advance(news);
  };
}

/** Without workers the lanes take turns on this thread, which under a work limit gives the very same result. */
function sameThread(method: Method): StartWorker {
  return (onMessage): SolverWorker => {
    const serve = laneServer(() => method);
    return { post: (request) => onMessage(serve(request)), terminate: () => {} };
  };
}

/**
 * Runs `method` in rounds: a slice of lane 0 here, then the reports of the other lanes. Under a work limit each round
 * takes exactly one report from each lane, so the run does not depend on which thread is faster.
 */
export async function drive(method: Method, options: DriverOptions): Promise<Outcome> {
  const laneCount = Math.min(options.setup.laneCount, method.mostLanes?.(options.setup.instance) ?? 1);
  const setup = { ...options.setup, method: { name: method.name, kind: method.kind }, laneCount, lane: 0 };
  const ledger = new Ledger(setup.instance, setup.goal);
  if (options.start) ledger.offer(options.start);
  const stats: Record<string, number> = {};
  const absorb = (report: SliceReport): void => {
    ledger.absorb(report);
    for (const [name, amount] of Object.entries(report.stats)) stats[name] = (stats[name] ?? 0) + amount;
  };

  const local = new Lane(setup, method);
  const remotes: RemoteLane[] = [];
  const inStep = setup.workLimit < Infinity;
  let work = 0;
  try {
    for (let round = 1; ; round++) {
      const report = local.advance(ledger);
      absorb(report);
      work += report.work;
      await breathe();
      for (const remote of remotes) {
        if (inStep && !ledger.isGoodEnough) await remote.ready();
        if (ledger.isGoodEnough) break;
        for (let next = remote.take(); next; next = inStep ? undefined : remote.take()) absorb(next);
      }
      options.onRound(ledger);
      if (report.finished || ledger.isGoodEnough || options.signal?.aborted || now() >= setup.stopTime) break;
      for (let lane = 1; round === SOLO_SLICES && lane < laneCount; lane++) {
        // A lane's work limit is what lane 0 has left, less what it may have in hand when lane 0 ends.
        const workLimit = Math.max(1, 0.95 * (setup.workLimit - work));
        remotes.push(new RemoteLane({ ...setup, lane, workLimit }, options.startWorker ?? sameThread(method)));
      }
      for (const remote of remotes) while (!remote.finished && remote.pending < PIPELINE) remote.request(ledger);
    }
  } finally {
    for (const remote of remotes) remote.close();
  }
  const warnings = remotes.flatMap(({ failure }) =>
    failure ? [`a worker failed and was left out: ${failure.message}`] : [],
  );
  return { ledger, stats: { ...stats, work: Math.round(work), threads: 1 + remotes.length }, warnings };
}
