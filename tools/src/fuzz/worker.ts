// Runs the cases that it is sent, and shows its stage in shared memory, where it can be read even if the thread hangs.
import { parentPort, workerData } from "node:worker_threads";
import { Dice } from "./dice.ts";
import { TARGETS } from "./targets.ts";
import { STAGES, type Stage, Trial } from "./trial.ts";
import { type CaseId, cpuSeconds, type Outcome } from "./watched.ts";

/** CPU time for a stage: a fixed part, and a part for each byte of the input. */
const [READ_SECONDS, OTHER_SECONDS, SECONDS_A_BYTE] = [0.15, 1.5, 1e-6];

async function attempt({ target, seed, index }: CaseId): Promise<Outcome & { slowStage?: Stage }> {
  const dice = new Dice(seed, index);
  Atomics.store(workerData, 0, 0);
  const { files, run } = await TARGETS[target](dice);
  const bytes = Object.values(files).reduce((sum, { length }) => sum + length, 0);
  const outcome: Outcome & { slowStage?: Stage } = { stage: "read" };
  let since = cpuSeconds();
  const enter = (stage: Stage): void => {
    const allowed = (outcome.stage === "read" ? READ_SECONDS : OTHER_SECONDS) + SECONDS_A_BYTE * bytes;
    if (cpuSeconds() - since > allowed) outcome.slowStage = outcome.stage;
    [outcome.stage, since] = [stage, cpuSeconds()];
    Atomics.store(workerData, 0, STAGES.indexOf(stage));
  };
  const trial = new Trial(dice, enter);
  try {
    await run(trial);
    if (Object.keys(Object.prototype).length > 0) throw new Error("Object.prototype was changed");
  } catch (error) {
    outcome.failure = (error as Error).stack ?? String(error);
  }
  enter(outcome.stage);
  return { ...outcome, refusal: trial.refusal };
}

parentPort?.on("message", async (id: CaseId) => {
  let outcome = await attempt(id);
  // The first run of any code also pays for compiling it.
  if (outcome.slowStage) outcome = await attempt(id);
  const { slowStage } = outcome;
  parentPort?.postMessage(slowStage && id.isTimed ? { stage: slowStage, failure: "it is slow for its size" } : outcome);
});
