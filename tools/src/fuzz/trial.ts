// What must hold of every input: each stage gives its result, or an InputError that a person can use.
import { type ClaimedResult, check, InputError, type Problem, type Result, solve } from "@punctual/solvers";
import { ganttChart } from "@punctual/solvers/charts";
import { formatJson, readResult } from "@punctual/solvers/formats";
import { explain, replan } from "@punctual/solvers/planning";
import { planFiles, readPlan } from "@punctual/solvers/tables";
import type { Dice } from "./dice.ts";

export const STAGES = ["mutate", "read", "check", "solve", "chart", "files", "read back", "replan", "explain"] as const;
export type Stage = (typeof STAGES)[number];

const LIMITS = { workLimit: 1, memoryLimit: 64 };

/** A line of a message about cells may list a hundred of them. */
const LONGEST_LINE = 9000;
const LEAK = /\bundefined\b|NaN|\[object /;

/** The text without the user's values, which stand in quotes, and without numbers. */
export function shapeOf(text: string): string {
  return text.replace(/"(?:[^"\\]|\\.)*(?:"|$)/gm, '""').replace(/-?\d[\d.,]*(e[-+]?\d+)?/g, "0");
}

function requireReadable(message: string): void {
  const leak = LEAK.exec(shapeOf(message))?.[0];
  if (leak) throw new Error(`a message has ${leak}: ${message.slice(0, 400)}`);
  const long = message.split("\n").find((line) => line.length > LONGEST_LINE);
  if (long) throw new Error(`a message is too long: ${long.slice(0, 100)}`);
}

function requireNoLeak(text: string, what: string): void {
  const at = text.search(/\bundefined\b|NaN|\[object |Infinity|Invalid Date/);
  if (at >= 0) throw new Error(`${what} has a stray value: ${text.slice(Math.max(0, at - 40), at + 20)}`);
}

/** A table needs a row, and cannot hold a name that is blank or no text. Dates are read from 1970 to 9999. */
function fitsInCells({ schedule, rejected }: Result): boolean {
  const names = [...rejected, ...schedule.flatMap(({ job, machine }) => [job, machine])];
  const dates = schedule.flatMap(({ startDate }) => startDate ?? []);
  if (schedule.length === 0) return false;
  return !names.some((name) => /^[\s\u200b]*$|[\0\p{Cs}]/u.test(name)) && dates.every((date) => date >= "1970");
}

/** Takes one input through the stages. Whatever it throws is a finding. */
export class Trial {
  /** The message that ended it, if one did. */
  refusal?: string;

  constructor(
    private readonly dice: Dice,
    private readonly enter: (stage: Stage) => void,
  ) {}

  /** Undefined if the stage refuses its input. */
  async attempt<Value>(stage: Stage, action: () => Value | Promise<Value>): Promise<Value | undefined> {
    this.enter(stage);
    try {
      return await action();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      requireReadable(error.message);
      this.refusal = error.message;
      return undefined;
    }
  }

  async followProblem(
    read: () => { problem: object; notes?: string[]; warnings?: string[]; note?: string },
  ): Promise<void> {
    const reading = await this.attempt("read", read);
    if (!reading) return;
    for (const note of [reading.notes ?? reading.note ?? [], reading.warnings ?? []].flat()) requireReadable(note);
    const problem = reading.problem as Problem;
    const result = await this.attempt("solve", () => solve(problem, LIMITS));
    if (!result) return;
    await this.write(problem, result);
    if (result.cost !== null && this.dice.oneIn(4)) await this.plan(problem, result);
  }

  async followPlan(problem: Problem, read: () => { result: ClaimedResult; notes?: string[] }): Promise<void> {
    const { result: start, notes = [] } = (await this.attempt("read", read)) ?? {};
    notes.forEach(requireReadable);
    const verdict = start && (await this.attempt("check", () => check(problem, start)));
    if (!verdict) return;
    requireReadable(verdict.fault ?? "");
    if (verdict.feasible && !Number.isFinite(verdict.cost)) throw new Error(`a feasible plan costs ${verdict.cost}`);
    const result = await this.attempt("solve", () => solve(problem, { ...LIMITS, start }));
    if (result && this.dice.oneIn(8)) await this.write(problem, result);
    if (this.dice.oneIn(2)) await this.plan(problem, start);
  }

  /** What we have solved we must be able to write, and what we have written must read back as the same plan. */
  private async write(problem: Problem, result: Result): Promise<void> {
    const requireSame = (plan: ClaimedResult, kind: string): void => {
      const { valid, cost, fault } = check(problem, plan);
      const isSame = valid && Math.abs(Number(cost) - Number(result.cost)) <= 1e-6 + 1e-9 * Math.abs(Number(cost));
      if (!isSame) throw new Error(`the ${kind} reads back as another plan: ${fault ?? `it costs ${cost}`}`);
    };
    this.enter("chart");
    requireNoLeak(ganttChart(problem, result), "the chart");
    this.enter("files");
    const files = await planFiles(problem, result);
    const csv = files.csv();
    requireNoLeak(csv, "the CSV file");
    requireNoLeak(files.html(), "the page");
    const workbook = this.dice.oneIn(5) ? await this.attempt("files", files.xlsx) : undefined;
    if (result.cost === null) return;
    this.enter("read back");
    requireSame(readResult([...formatJson(result)].join("")), "JSON file");
    if (!fitsInCells(result)) return;
    requireSame(readPlan(Buffer.from(csv), problem).result, "CSV file");
    if (workbook) requireSame(readPlan(workbook, problem).result, "workbook");
  }

  private async plan(problem: Problem, old: ClaimedResult): Promise<void> {
    if (this.dice.oneIn(2)) {
      const explanation = await this.attempt("explain", () => explain(problem, old, LIMITS));
      for (const { text, reasons } of explanation?.jobs ?? []) {
        for (const own of [text, ...reasons.map((reason) => reason.text)]) requireReadable(own);
      }
      return;
    }
    const row = this.dice.pick(old.schedule);
    const options = { ...LIMITS, now: row?.startDate ?? row?.start ?? 0, moveCost: this.dice.below(2) };
    const result = await this.attempt("replan", () => replan(problem, old, options));
    const fault = result && result.cost !== null ? check(problem, result).fault : undefined;
    if (fault) throw new Error(`a new plan fails the check: ${fault}`);
  }
}
