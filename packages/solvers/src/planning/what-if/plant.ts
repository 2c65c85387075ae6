// Finds the parts of a plant in a problem as the user wrote it, dated or not.
import { InputError, show } from "../../model/input-error.ts";
import { nearest } from "../../model/nearest.ts";
import { type Id, machinesOf, type Problem } from "../../model/problem.ts";
import type { AnyProblem } from "./variant.ts";

type MachinesOf<Own extends AnyProblem> = Extract<Own["machines"], unknown[]>;

/** As a list, also where the problem gives a count or none. */
export function listedMachines<Own extends AnyProblem>(problem: Own): MachinesOf<Own> {
  return machinesOf(problem as Problem) as MachinesOf<Own>;
}

export const hasId =
  (id: Id) =>
  (part: { id: Id }): boolean =>
    String(part.id) === String(id);

/** Throws an InputError unless the id names just one of them. */
export function kindOf(problem: AnyProblem, id: Id): "machine" | "resource" {
  const [machines, resources = []] = [listedMachines(problem), problem.resources];
  const [isMachine, isResource] = [machines.some(hasId(id)), resources.some(hasId(id))];
  if (isMachine && isResource) throw new InputError(`${show(id)} is both a machine and a resource; rename one of them`);
  if (isMachine || isResource) return isMachine ? "machine" : "resource";
  const meant = nearest(
    String(id),
    [...machines, ...resources].map((part) => String(part.id)),
  );
  throw new InputError(`${show(id)} is no machine, crew or tool; did you mean ${show(meant)}?`);
}
