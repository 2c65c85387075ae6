import { Timer } from "@punctual/core-wasm";
import { findMethod, requireApplicable, runnable } from "../../src/engine/registry.ts";
import { Runner } from "../../src/engine/runner.ts";
import { offerOrder, oneMachineOf } from "../../src/methods/single/parts/one-machine.ts";
import { compile } from "../../src/model/compile.ts";
import { resolveParameters } from "../../src/model/parameters.ts";
import { validate } from "../../src/model/validate.ts";

/**
 * Runs a part of a method with nothing beside it: a search would find the optimum anyway and so hide a rule that loses
 * it. `order` is the first incumbent. Returns the cost and the bound at the end, in the user's units.
 */
export function runAlone(problem, run, { order, workLimit = Infinity, memoryBytes = 2 ** 28, parameters = {} } = {}) {
  const instance = compile(validate(problem));
  const goal = { target: -Infinity, gap: 0 };
  const setup = {
    instance,
    seed: 1,
    thread: 0,
    threadCount: 1,
    memoryBytes,
    parameters,
    goal,
    workLimit,
    startTime: 0,
    stopTime: Infinity,
  };
  const runner = new Runner(setup, {
    *run(context) {
      yield* run(context);
    },
  });
  if (order) offerOrder(runner, new Timer(oneMachineOf(instance)).time(Int32Array.from(order)));
  const nothing = { incumbent: null, lowerBound: -Infinity, conflict: null };
  while (!runner.isProved && !runner.advance(nothing).finished);
  runner.requireSoundBound("the run");
  const { upperBound, lowerBound, isProved } = runner;
  return { cost: upperBound / instance.costScale, lowerBound: lowerBound / instance.costScale, isProved };
}

/** `runAlone` for a method of the registry. Throws an InputError if it does not apply. */
export async function methodAlone(problem, name, { kind = "solve", parameters = {}, ...options } = {}) {
  const valid = validate(problem);
  const [card, instance] = [findMethod(kind, name), compile(valid)];
  requireApplicable(card, instance, valid.jobIds);
  const { run } = await runnable(card, instance);
  return runAlone(problem, run, { ...options, parameters: resolveParameters(card.parameters ?? {}, parameters, name) });
}
