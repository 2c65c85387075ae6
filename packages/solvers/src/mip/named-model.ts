// A formulation with names, as a file holds it. The same problem and model always give the same one.
import { outcomeOf } from "@punctual/core-wasm/resumable";
import { obstacle } from "../engine/scope.ts";
import { MODELS, type ModelCard } from "../methods/mip/catalog.ts";
import { type Formulation, formulate } from "../methods/mip/formulate.ts";
import { shopOf } from "../methods/mip/parts/shop.ts";
import { compile } from "../model/compile.ts";
import { InputError, show } from "../model/input-error.ts";
import { nearest } from "../model/nearest.ts";
import type { Problem } from "../model/problem.ts";
import { type ValidProblem, validate } from "../model/validate.ts";
import { labelsOf, namingOf } from "./naming.ts";

export const MODEL_NAMES: readonly string[] = MODELS.map(({ name }) => name);

export interface NamedModel {
  card: ModelCard;
  valid: ValidProblem;
  /** By job. */
  labels: string[];
  formulation: Formulation;
}

/** The name may have the prefix `mip-`, and any case. */
export function findModel(name: string): ModelCard {
  const bare = String(name).toLowerCase().replace(/^mip-/, "");
  const card = MODELS.find((model) => model.name === bare);
  if (card) return card;
  const known = `The models are ${MODEL_NAMES.join(", ")}`;
  throw new InputError(`there is no model ${show(name)}; did you mean "${nearest(bare, MODEL_NAMES)}"? ${known}`);
}

export function namedModel(problem: Problem, name: string): NamedModel {
  const card = findModel(name);
  const valid = validate(problem);
  const instance = compile(valid);
  if (instance.jobCount === 0) throw new InputError("the problem has no jobs, so there is no model; add a job");
  const fault = obstacle(card, instance, (job) => show(valid.jobIds[job]));
  if (fault !== undefined) {
    const others = MODELS.filter((other) => !obstacle(other, instance)).map((other) => other.name);
    const remedy =
      others.length > 0 ? `use one that applies: ${others.join(", ")}` : "no model applies, so try the method auto";
    throw new InputError(`the model "${card.name}" ${fault}; ${remedy}`);
  }
  const labels = labelsOf(valid.jobIds);
  const outcome = outcomeOf(formulate(card.name, instance, namingOf(valid, shopOf(instance), labels)));
  if (typeof outcome !== "number") return { card, valid, labels, formulation: outcome };
  const job = show(valid.jobIds[outcome]);
  throw new InputError(
    `job ${job} cannot keep its deadline in any order, so it has no start to model; change deadline`,
  );
}

/** The model's name without the prefix. Throws an InputError if there is none such. */
export function modelName(name: string): string {
  return findModel(name).name;
}
