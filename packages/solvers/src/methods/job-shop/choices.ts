import type { Choices } from "@punctual/core-wasm/job-shop";
import type { Plant } from "../plant/plant.ts";

/** The machines of each operation and the setups, as the search kernel takes them. */
export function choicesOf(plant: Plant): Choices {
  const { jobs, setups, machines } = plant.instance;
  const { classCount } = setups;
  const optionStart = new Int32Array(plant.operationCount + 1);
  const [optionMachine, optionDuration]: number[][] = [[], []];
  for (let operation = 0; operation < plant.operationCount; operation++) {
    for (const machine of plant.machinesOf(operation)) {
      optionMachine.push(machine);
      optionDuration.push(plant.durationOn(operation, machine));
    }
    optionStart[operation + 1] = optionMachine.length;
  }
  // Row 0 holds the initial setups.
  const tableOf = (initial: Float64Array, between: Float64Array): Float64Array => {
    if (initial.length + between.length === 0) return between;
    const table = new Float64Array((classCount + 1) * classCount);
    table.set(initial);
    table.set(between, classCount);
    return table;
  };
  const rows = [
    ...plant.owners.map((job) => jobs.setupClass[job]),
    ...machines.map(({ initialClass }) => initialClass),
  ];
  return {
    operationStart: jobs.operationStart,
    optionStart,
    optionMachine: Int32Array.from(optionMachine),
    optionDuration: Float64Array.from(optionDuration),
    setupRows: Int32Array.from(rows, (row) => (row + 1) * classCount),
    setupClasses: jobs.setupClass,
    setupTimes: tableOf(setups.initialTimes, setups.times),
    setupCosts: tableOf(setups.initialCosts, setups.costs),
    availableFrom: Float64Array.from(machines, ({ availableFrom }) => availableFrom),
  };
}
