import { InputError } from "../model/input-error.ts";

/** Throws the error, with `place` before a complaint about the input. */
export function blame(place: string, error: unknown): never {
  throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
}

export function within<Value>(place: string, action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    return blame(place, error);
  }
}
