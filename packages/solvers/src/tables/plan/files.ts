import type { DatedProblem } from "../../model/dated/problem.ts";
import type { Problem } from "../../model/problem.ts";
import type { Result } from "../../model/result.ts";
import { planCsv } from "./csv.ts";
import { planHtml } from "./html.ts";
import { summaryOf } from "./summary.ts";
import { viewOf } from "./view.ts";
import { planWorkbook } from "./xlsx.ts";

export interface PlanFiles {
  csv(): string;
  xlsx(): Promise<Uint8Array>;
  /** One page that needs no other file. */
  html(): string;
}

/** A result as files for people. It times the jobs in due-date order once, for the saving that each file shows. */
export async function planFiles(problem: Problem | DatedProblem, result: Result): Promise<PlanFiles> {
  const view = viewOf(problem, result);
  const summary = await summaryOf(view);
  return {
    csv: () => planCsv(view, summary),
    xlsx: () => planWorkbook(view, summary),
    html: () => planHtml(view, summary),
  };
}
