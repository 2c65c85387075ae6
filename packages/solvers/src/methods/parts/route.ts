import type { Method, Scope } from "../../engine/method.ts";
import { obstacle } from "../../engine/scope.ts";
import type { Instance } from "../../model/instance.ts";

/** An algorithm that `auto` takes for the problems in its scope. */
export type Route = Scope & Pick<Method, "run" | "mostThreads">;

/** The first that fits. The last must fit every problem. */
export function firstFitting<Choice extends Scope>(choices: readonly Choice[], instance: Instance): Choice {
  return choices.find((choice) => !obstacle(choice, instance)) as Choice;
}
