import binary from "#binaries/almeida-centeno";
import type { OneMachine } from "../one-machine.ts";
import { type PackedExports, PackedOrder } from "./no-idle.ts";

/** See assembly/papers/almeida-centeno/moves.ts. Each needs at least two jobs. */
export interface Moves {
  returnToBest(): void;
  beginTabu(tenure: number): void;
  /** 1 if the cost fell, 0 if not, and -1 if every swap is tabu. */
  tabuStep(): number;
  descentSweep(): void;
  sampleRise(reach: number): number;
  /** Returns how many of the trials were run before the step ended. */
  anneal(trials: number, reach: number, temperature: number): number;
  takeAccepted(): number;
  jump(distance: number): void;
}

interface Exports extends PackedExports, Moves {
  seedRandom(seed: number, stream: number): void;
}

export class MoveSearch extends PackedOrder<Exports> {
  readonly moves: Moves = this.kernel.exports;

  constructor(problem: OneMachine, seed: number) {
    super(binary, problem);
    this.kernel.exports.seedRandom(seed, 0);
  }
}
