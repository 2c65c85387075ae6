// The real kernels, set up on a workload.
import { type OneMachine, Relaxation, Searcher, Timer } from "@punctual/core-wasm";
import { oneMachineOf, type Prepared, type Workload } from "./workload.ts";

export function timing(settings: Partial<OneMachine>): (workload: Workload) => Prepared {
  return (workload) => {
    const timer = new Timer(oneMachineOf(workload, settings));
    return () => timer.time(workload.order).cost;
  };
}

function searcherOf(workload: Workload): Searcher {
  const searcher = new Searcher(oneMachineOf(workload, { idle: false }), 1, 0);
  searcher.startFromOrder(workload.order);
  searcher.calibrate();
  return searcher;
}

/** Makes the workload's order a local optimum, so that a descent is exactly one scan of each job. */
export function neighbourhoodScan(workload: Workload): Prepared {
  const searcher = searcherOf(workload);
  const descend = (): number => {
    while (!searcher.improve("descent", 0.5, 0));
    return searcher.bestCost;
  };
  for (let cost = Infinity; descend() < cost; ) cost = searcher.bestCost;
  workload.order = searcher.best().order;
  return descend;
}

export function annealing(workload: Workload): Prepared {
  const searcher = searcherOf(workload);
  return () => {
    searcher.startFromOrder(workload.order);
    for (let spent = 0; spent < workload.work; spent += searcher.endStep())
      searcher.improve("annealing", 0.5, workload.temperature);
    return searcher.bestCost;
  };
}

/** Gives the workload the multipliers that the kernel starts from. */
export function densePass(workload: Workload): Prepared {
  const relaxation = new Relaxation(oneMachineOf(workload, { idle: false }), 2 ** 30);
  const { calls } = relaxation;
  const upperBound = 2 * relaxation.time(workload.order).cost;
  relaxation.beginPrices(workload.order);
  while (calls.pricePasses() === 0) calls.advancePrices(upperBound);
  calls.beginNetworks();
  calls.layNetwork(1e3 * upperBound, Infinity);
  calls.beginDense();
  while (!calls.advanceTable());
  workload.multipliers = relaxation.multipliers();
  return () => {
    calls.findPath(upperBound);
    return calls.pathBound();
  };
}
