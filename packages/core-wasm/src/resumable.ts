/** A computation in steps of about a millisecond. Each `yield` gives the work counted in one. */
export type Resumable<Outcome> = Generator<number, Outcome, void>;

/** Runs all the steps at once, where nothing limits or counts the work. */
export function outcomeOf<Outcome>(steps: Resumable<Outcome>): Outcome {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
