import type { Pointer } from "./kernel.ts";
import type { MachineExports, MachineKernel, OneMachine } from "./one-machine.ts";

/** Jobs of one operation on several machines. `terms` holds the jobs, links and setups; its durations are not read. */
export interface ParallelMachines {
  terms: OneMachine;
  factoryCount: number;
  jobs: { pinMachine: Int32Array; pinStart: Float64Array; pausable: Uint8Array };
  operations: { optionStart: Int32Array; optionMachine: Int32Array; optionDuration: Float64Array };
  machines: { availableFrom: number; initialClass: number }[];
  calendars: { from: Float64Array; to: Float64Array }[];
}

export interface CalendarExports extends MachineExports {
  newCalendar(from: Pointer, to: Pointer): Pointer;
  defineMachine(machine: number, calendar: Pointer, availableFrom: number, setupRow: number): void;
}

/** Machines with the same breaks share a calendar. */
export function defineMachines(
  kernel: MachineKernel<CalendarExports>,
  { terms, machines, calendars }: ParallelMachines,
): void {
  const { exports } = kernel;
  const rowPerClass = terms.setups.times.length + terms.setups.costs.length > 0;
  const known = new Map<string, Pointer>();
  machines.forEach(({ availableFrom, initialClass }, machine) => {
    const { from, to } = calendars[machine];
    const key = `${from} ${to}`;
    const calendar = known.get(key) ?? exports.newCalendar(kernel.putFloats(from), kernel.putFloats(to));
    known.set(key, calendar);
    exports.defineMachine(machine, calendar, availableFrom, Math.min(initialClass + 1, rowPerClass ? Infinity : 1));
  });
}
