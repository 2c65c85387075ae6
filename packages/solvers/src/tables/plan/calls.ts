// Which of a plan's optional columns a problem calls for.
import type { Bar } from "../../charts/lanes.ts";
import { operationsOf, type Uses } from "../../model/problem.ts";
import type { ValidProblem } from "../../model/validate.ts";

type Call =
  | "operationIds"
  | "families"
  | "batches"
  | "completions"
  | "changeovers"
  | "setupStarts"
  | "remounts"
  | "tools"
  | "crews"
  | "setters";

/** A plant's plans have the same columns from day to day. The rows have a say only so that nothing of theirs is lost. */
export function callsOf({ problem, machines, rules }: ValidProblem, bars: Bar[]): Record<Call, boolean> {
  const { jobs, resources = [] } = problem;
  const users: Uses[] = rules.includes("tools and crews") ? [...machines, ...jobs.flatMap(operationsOf)] : [];
  const isUsed = (field: keyof Uses, kind: string): boolean => {
    const ids = new Set(resources.filter((resource) => resource.kind === kind).map(({ id }) => String(id)));
    return users.some((user) => Object.entries(user[field] ?? {}).some(([id, amount]) => amount > 0 && ids.has(id)));
  };
  const hasOn = (field: "id" | "family"): boolean =>
    jobs.some(({ operations }) => operations?.some((operation) => operation[field] !== undefined));
  const families = jobs.some(({ family }) => family !== undefined) || hasOn("family");
  const changeovers =
    [problem, ...machines].some(({ setups }) => setups !== undefined) || rules.includes("changeovers by operation");
  const [tools, setters] = [isUsed("uses", "tool"), changeovers && isUsed("setupUses", "crew")];
  return {
    operationIds: hasOn("id"),
    families,
    batches: rules.includes("batch machines"),
    completions: jobs.some((job) => (job.operations?.at(-1) ?? job).minWait),
    changeovers,
    setupStarts: (changeovers && tools) || setters || bars.some(({ row }) => row.setupStart !== undefined),
    remounts: (tools && families) || bars.some(({ row }) => row.remount),
    tools,
    crews: isUsed("uses", "crew"),
    setters,
  };
}
