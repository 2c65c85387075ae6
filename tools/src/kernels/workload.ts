import type { OneMachine } from "@punctual/core-wasm";

/** Plain earliness and tardiness jobs, an order of them, and what a kernel needs beyond that. */
export interface Workload {
  duration: Float64Array;
  due: Float64Array;
  earlyWeight: Float64Array;
  tardyWeight: Float64Array;
  order: Int32Array;
  /** For the dense pass. */
  multipliers: Float64Array;
  horizon: number;
  /** For annealing: units of work, and the temperature. */
  work: number;
  temperature: number;
}

/** A kernel, ready to run. It returns a number by which the three versions can be compared. */
export type Prepared = () => number;

export function costAt({ due, earlyWeight, tardyWeight }: Workload, job: number, end: number): number {
  return end < due[job] ? earlyWeight[job] * (due[job] - end) : tardyWeight[job] * (end - due[job]);
}

export function oneMachineOf(workload: Workload, settings: Partial<OneMachine>): OneMachine {
  const { duration, due, earlyWeight, tardyWeight, horizon } = workload;
  const jobCount = duration.length;
  const none = new Float64Array(0);
  const filled = (value: number): Float64Array => new Float64Array(jobCount).fill(value);
  return {
    jobCount,
    duration,
    jobs: {
      release: filled(0),
      deadline: filled(Infinity),
      dueFrom: due,
      dueTo: due,
      earlyWeight,
      tardyWeight,
      completionWeight: filled(0),
      rejectCost: filled(Infinity),
      setupClass: new Int32Array(jobCount),
      curveStart: new Int32Array(jobCount + 1),
      predecessorStart: new Int32Array(jobCount + 1),
      predecessors: new Int32Array(0),
      topologicalOrder: new Int32Array(jobCount).map((_, job) => job),
    },
    curves: { time: none, cost: none, slope: none },
    setups: { classCount: 1, times: none, costs: none, initialTimes: none, initialCosts: none },
    availableFrom: 0,
    horizon,
    penalty: "linear",
    aggregate: "sum",
    idle: true,
    wholeCosts: true,
    orderedTies: false,
    ...settings,
  };
}

/** The input of native/main.cpp. */
export function textOf({
  duration,
  due,
  earlyWeight,
  tardyWeight,
  order,
  multipliers,
  horizon,
  work,
  temperature,
}: Workload): string {
  const lines = Array.from(order, (_, k) =>
    [duration[k], due[k], earlyWeight[k], tardyWeight[k], order[k], multipliers[k]].join(" "),
  );
  return `${order.length} ${horizon} ${work} ${temperature}\n${lines.join("\n")}\n`;
}
