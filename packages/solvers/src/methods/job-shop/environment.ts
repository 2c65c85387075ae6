import type { Requirement } from "../../engine/method.ts";
import { ANY_MACHINE } from "../../model/instance.ts";
import type { Environment } from "../general/environment.ts";
import { boundByPrices } from "./bound.ts";
import { convexCurves, LAG_FEATURES } from "./scope.ts";
import { searchJobShop } from "./search.ts";
import { timeJobShop } from "./timing.ts";

/** The search lists each operation's machines. */
const MOST_OPTIONS = 1e6;

const searchable: Requirement = ({ features, operations, machines }) => {
  if (!features.includes("chains of operations")) return "needs chains of operations (operations)";
  if (operations.optionDuration.includes(0)) return "needs durations above 0 (duration)";
  const options = operations.optionMachine.reduce((sum, own) => sum + (own === ANY_MACHINE ? machines.length : 1), 0);
  return options > MOST_OPTIONS ? "needs fewer choices of machines (duration)" : undefined;
};

/**
 * This search times every order optimally, which is worth its price only where most operations would like to wait. The
 * shop engine takes the others.
 */
const manyWaits: Requirement = ({ operations: { dues } }) => {
  const waits = dues?.earlyWeight.filter((weight) => weight > 0).length ?? 0;
  return dues && 2 * waits >= dues.earlyWeight.length ? undefined : "needs earliness costs on most operations";
};

export const JOB_SHOP: Environment = {
  solving: [
    {
      supports: [...LAG_FEATURES, "deadlines"],
      requires: [convexCurves, searchable, manyWaits],
      search: searchJobShop,
      bound: boundByPrices,
      boundRatio: 0.1,
    },
  ],
  timing: [
    {
      supports: [...LAG_FEATURES, "deadlines", "several factories", "a common job order", "pins"],
      requires: [convexCurves],
      run: (context) => timeJobShop(context),
    },
  ],
};
