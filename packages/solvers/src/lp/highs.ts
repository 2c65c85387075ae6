// Loads the `highs` package on demand. A method that uses it sets `blocking: true` on its card and awaits `loadHighs()`
// in its `load`; then it may use `WarmLp` (warm-lp.ts) and `solveMip` (mip.ts).
import type { Highs } from "highs";
import { GaveUp } from "../engine/method.ts";

type Loader = () => Promise<Highs>;

/** One instance of the WASM module, which all runs of a thread share. */
export interface Runtime {
  highs: Highs;
  /** It has aborted, and its memory is in an unknown state. */
  isBroken: boolean;
}

/** WASM memory never shrinks, so a runtime that has grown beyond this is not handed to the next run. */
const MOST_KEPT_BYTES = 2 ** 28;

/** Not a literal: HiGHS's loader names modules of Node, which would break a browser bundle that never uses it. */
const PACKAGE = ["highs"].join();

let importHighs = (): Promise<unknown> => import(/* @vite-ignore */ /* webpackIgnore: true */ PACKAGE);
let loading: Promise<void> | undefined;
let current: Runtime | GaveUp = new GaveUp("HiGHS is not loaded");

/** For a bundle, where packages cannot be imported by name at run time: `provideHighs(() => import("highs"))`. */
export function provideHighs(importer: () => Promise<unknown>): void {
  importHighs = importer;
  loading = undefined;
}

/** Never rejects: if HiGHS cannot be had, the run that asks for it ends with a warning. */
export function loadHighs(): Promise<void> {
  loading ??= instantiate();
  return loading;
}

async function instantiate(): Promise<void> {
  try {
    const { default: load } = (await importHighs()) as { default: Loader };
    current = { highs: await load(), isBroken: false };
  } catch (error) {
    const remedy = 'install "highs", and in a bundle call provideHighs';
    current = new GaveUp(`HiGHS could not be loaded (${(error as Error).message}); ${remedy}`);
    loading = undefined;
  }
}

export function currentRuntime(): Runtime {
  if (current instanceof GaveUp) throw current;
  return current;
}

/** Lets the next `loadHighs` start afresh if this runtime is broken or bloated. */
export function retireIfSpent(runtime: Runtime): void {
  if (runtime === current && (runtime.isBroken || runtime.highs.memoryBytes > MOST_KEPT_BYTES)) loading = undefined;
}
