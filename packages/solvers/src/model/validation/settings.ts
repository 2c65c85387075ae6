// The settings of a problem that plant rules do not combine with.
import { InputError } from "../input-error.ts";
import type { Problem } from "../problem.ts";
import { describeRule, type PlantRule } from "../rule-fields.ts";

export function requireRulesAllowed({ idle, permutation, factories = 1, quoteDue }: Problem, rules: PlantRule[]): void {
  if (rules.length === 0) return;
  const refuse = (setting: string, remedy: string): never => {
    const stated = rules.map(describeRule).join(", ");
    const noun = rules.length > 1 ? "these plant rules" : "this plant rule";
    throw new InputError(`the problem: ${setting}, which does not combine with ${noun}: ${stated}; ${remedy}`);
  };
  if (idle === false) refuse("idle is false", "remove idle, and price late ends with completionWeight");
  if (permutation) refuse("permutation is true", "remove permutation");
  if (factories > 1) refuse(`factories is ${factories}`, "remove factories, and list each factory's machines");
  if (quoteDue) refuse("quoteDue is given", "remove quoteDue, and give the jobs a due");
}
