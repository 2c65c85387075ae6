// The formulations side by side on the same problems, with `auto` as the yardstick.

import { bound, solve } from "../api.ts";
import { type RunOptions, validateOptions } from "../engine/options.ts";
import { obstacle } from "../engine/scope.ts";
import { auto } from "../methods/auto.ts";
import { MODELS } from "../methods/mip/catalog.ts";
import { MIP_METHODS } from "../methods/mip/index.ts";
import { compile } from "../model/compile.ts";
import { InputError, show } from "../model/input-error.ts";
import { resolveParameters } from "../model/parameters.ts";
import type { Problem } from "../model/problem.ts";
import { validate } from "../model/validate.ts";
import { blankFigures, figuresOf, type MethodFigures, meansOf, percentBelow } from "./figures.ts";
import { KeptWorker } from "./kept-worker.ts";
import { findModel } from "./named-model.ts";

/** The limits hold for each run, and `parameters` go to the integer programs. */
export interface CompareOptions extends Omit<RunOptions, "method" | "onProgress" | "threads"> {
  /** Default: all. */
  models?: string[];
  /** Solve only the LPs, and `auto`. */
  lpOnly?: boolean;
  /** Called before each method's turn. `instance` counts from 0. */
  onTurn?(instance: number, method: string): void;
}

export interface InstanceComparison {
  name?: string;
  /** The least cost that any method found. */
  bestCost: number | null;
  methods: MethodFigures[];
}

export interface Comparison {
  format: 1;
  /** Means over the problems that each method took; null if one of them lacks the figure. */
  methods: MethodFigures[];
  instances: InstanceComparison[];
}

/** Solved before the first run of a thread, which then has HiGHS loaded and compiled. */
const WARM_UP: Problem = { jobs: [3, 1, 2].map((duration) => ({ duration, due: 3 })) };

/** One run after the other, each on one thread. After an abort it gives the figures so far. */
export async function compareModels(problems: Problem[], options: CompareOptions = {}): Promise<Comparison> {
  const { models, lpOnly, onTurn, parameters, ...limits } = options;
  validateOptions("bound", limits);
  const cards = models ? [...new Set(models.map(findModel))] : MODELS;
  resolveParameters(MIP_METHODS[0].parameters ?? {}, parameters ?? {}, "an integer program");
  const kept = limits.startWorker && new KeptWorker(limits.startWorker);
  let isWarm = false;
  const warmed = async (method: string): Promise<RunOptions> => {
    const host = { signal: limits.signal, startWorker: kept?.lend, threads: 1 };
    if (!(kept ? kept.isWarm : isWarm)) await solve(WARM_UP, { ...host, method: "mip-img" });
    isWarm = true;
    return { ...limits, ...host, method };
  };
  const instances: InstanceComparison[] = [];
  try {
    for (const [index, problem] of problems.entries()) {
      if (limits.signal?.aborted) break;
      const valid = validate(problem);
      const instance = compile(valid);
      const methods: MethodFigures[] = [];
      for (const card of [auto, ...cards]) {
        const figures = blankFigures(card === auto ? "auto" : `mip-${card.name}`);
        const refusal = obstacle(card, instance, (job) => show(valid.jobIds[job]));
        if (refusal === undefined) onTurn?.(index, figures.method);
        if (refusal !== undefined) figures.refusal = refusal;
        else if (card === auto) Object.assign(figures, figuresOf(await solve(problem, { ...limits, threads: 1 })));
        else Object.assign(figures, await relaxationOf(problem, await warmed(figures.method)));
        if (card !== auto && figures.taken && !lpOnly) {
          Object.assign(figures, figuresOf(await solve(problem, { ...(await warmed(figures.method)), parameters })));
        }
        if (limits.signal?.aborted) break;
        methods.push(figures);
      }
      const bestCost = Math.min(...methods.map(({ cost }) => cost ?? Infinity));
      for (const figures of methods) figures.lpGap = percentBelow(bestCost, figures.lpBound);
      instances.push({ name: problem.name, bestCost: bestCost < Infinity ? bestCost : null, methods });
    }
  } finally {
    kept?.close();
  }
  const methods = (instances[0]?.methods ?? []).map((_, k) =>
    meansOf(instances.flatMap((one) => one.methods[k] ?? [])),
  );
  return { format: 1, methods, instances };
}

async function relaxationOf(problem: Problem, options: RunOptions): Promise<Partial<MethodFigures>> {
  try {
    const { stats, lowerBound, seconds } = await bound(problem, options);
    const { rows = null, columns = null, nonzeros = null, relaxation } = stats as Record<string, number | undefined>;
    const lp = { lpSolved: Number(relaxation !== undefined), lpBound: relaxation ?? lowerBound, lpSeconds: seconds };
    return { taken: 1, rows, columns, nonzeros, ...lp };
  } catch (error) {
    // Only a run can tell that its model is too large for the memory limit.
    if (!(error instanceof InputError)) throw error;
    return { refusal: error.message.replace(`the method "${options.method}" `, "") };
  }
}
