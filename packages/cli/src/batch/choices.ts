// The methods and the generated instances that the flags name. Mistakes are refused here, before any work.
import { InputError, methods, type Parameter, type ParameterValue, solve } from "@punctual/solvers";
import { withParameter } from "../flags.ts";
import { sortedBy } from "./collections.ts";
import type { BatchFlags } from "./options.ts";
import { type MethodChoice, methodName } from "./run-line.ts";
import type { Drawing } from "./source.ts";

const MOST_RUNS = 1_000_000;

interface Choice {
  name: string;
  given: Record<string, string>;
}

/** `a:x=1,2:y=3,b` names `a` with two parameters, and `b`. A comma belongs to a value unless a known name follows. */
function parseChoices(flag: string, text: string, known: { name: string }[]): Choice[] {
  const choices: string[] = [];
  for (const part of text.split(",")) {
    const isValue = choices.at(-1)?.includes(":") && known.every(({ name }) => name !== part.split(":")[0].trim());
    choices.push(isValue ? `${choices.pop()},${part}` : part.trim());
  }
  return choices.map((choice) => {
    const [name, ...settings] = choice.split(":");
    if (settings.some((setting) => setting.indexOf("=") < 1) || name.includes("=")) {
      throw new InputError(`${flag} ${text}: write parameters after colons, as in name:first=1:second=2`);
    }
    return { name, given: settings.reduce((earlier, setting) => withParameter(setting, earlier), {}) };
  });
}

/** One spelling for each value, so that 0.50 and 0.5 are the same run. A bad value stays, for the error to quote. */
function typed(text: string, parameter?: Parameter): ParameterValue {
  if (parameter?.kind === "switch") return text === "true" || (text !== "false" && text);
  if (parameter?.kind === "choices") return text.split(",").filter(Boolean);
  if (parameter?.kind === "choice" || !/\d/.test(text)) return text;
  return Number.isFinite(Number(text)) ? Number(text) : text;
}

export async function methodsOf({ method: texts = ["auto"], param }: BatchFlags): Promise<MethodChoice[]> {
  const cards = methods().filter(({ kind }) => kind === "solve");
  const chosen = new Map<string, MethodChoice>();
  for (const { name: method, given } of texts.flatMap((text) => parseChoices("--method", text, cards))) {
    const declared = cards.find(({ name }) => name === method)?.parameters;
    const settings = sortedBy(Object.entries({ ...param, ...given }), ([name]) => name);
    const parameters = Object.fromEntries(settings.map(([name, text]) => [name, typed(text, declared?.[name])]));
    // Every method takes the empty problem, so this checks only the name and the parameters.
    await solve({ jobs: [] }, { method, parameters, workLimit: 0 });
    chosen.set(methodName({ method, parameters }), { method, parameters });
  }
  return [...chosen.values()];
}

/** Each generator at each point of its grid, with `count` consecutive seeds. */
export async function drawingsOf({ generate: texts, with: shared, count }: BatchFlags): Promise<Drawing[]> {
  if (texts === undefined) {
    if (shared || count) throw new InputError("--with and --count belong to --generate; leave them out");
    return [];
  }
  const { generators } = await import("@punctual/solvers/generators");
  return texts
    .flatMap((text) => parseChoices("--generate", text, generators()))
    .flatMap(({ name: generator, given }) => {
      const declared = generators().find(({ name }) => name === generator)?.parameters;
      let points: Drawing["parameters"][] = [{ seed: 1 }];
      for (const [name, list] of Object.entries({ ...shared, ...given })) {
        const values = list.split(",").map((text) => typed(text.trim(), declared?.[name]));
        requireFewRuns(points.length * values.length * (count ?? 1));
        points = points.flatMap((point) => values.map((value) => ({ ...point, [name]: value })));
      }
      return points.flatMap((point) =>
        Array.from({ length: count ?? 1 }, (_, step) => ({
          generator,
          parameters: step === 0 ? point : { ...point, seed: Number(point.seed) + step },
        })),
      );
    });
}

export function requireFewRuns(count: number): void {
  if (count > MOST_RUNS) throw new InputError(`the study has more than ${MOST_RUNS} runs; make it several studies`);
}
