import { InputError } from "../../model/input-error.ts";

/** For a given order whose simultaneous jobs would be read back in another order. */
export function misreadSequence(): InputError {
  return new InputError(
    "the sequence puts jobs of no duration at one instant against their order in the job list, which a schedule cannot express; name them in the order of the list",
  );
}
