// The literature's random instances.
import { InputError, show } from "../model/input-error.ts";
import { nearest } from "../model/nearest.ts";
import { type Parameters, type ParameterValue, resolveParameters, whole } from "../model/parameters.ts";
import type { Problem } from "../model/problem.ts";
import { Random } from "../model/random.ts";
import type { Family } from "./family.ts";
import { FAMILIES } from "./registry.ts";

export type GeneratorInfo = Omit<Family, "draw">;

function parametersOf({ parameters }: Family): Parameters {
  return { ...parameters, seed: whole("the seed of the random draws", 1, 0, 0xffffffff) };
}

export function generators(): GeneratorInfo[] {
  return FAMILIES.map((family) => {
    const { name, source, summary } = family;
    return { name, source, summary, parameters: structuredClone(parametersOf(family)) };
  });
}

/** One instance of the named generator. Equal parameters, `seed` among them, give the same problem. */
export function generate(name: string, parameters: Record<string, ParameterValue | undefined> = {}): Problem {
  const family = FAMILIES.find((candidate) => candidate.name === name);
  if (!family) {
    const meant = nearest(
      String(name),
      FAMILIES.map((candidate) => candidate.name),
    );
    throw new InputError(`there is no generator ${show(name)}; did you mean "${meant}"?`);
  }
  const values = resolveParameters(parametersOf(family), parameters ?? {}, `the generator "${name}"`);
  const settings = Object.entries(values).map(([key, value]) => `${key}=${value}`);
  const seed = values.seed as number;
  return { format: 1, name: [name, ...settings].join(" "), ...family.draw({ ...values, seed }, new Random(seed)) };
}
