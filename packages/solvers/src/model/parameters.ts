// Named settings of a method or a generator: how they are declared, and how a caller's values are held to that.
import { InputError, show, showList } from "./input-error.ts";
import { nearest } from "./nearest.ts";

export type Parameter = { about: string } & (
  | { kind: "whole" | "number"; least: number; most: number; default: number }
  | { kind: "switch"; default: boolean }
  | { kind: "choice"; choices: readonly string[]; default: string }
  | { kind: "choices"; choices: readonly string[]; default: readonly string[] }
);

export type Parameters = Readonly<Record<string, Parameter>>;
export type ParameterValue = Parameter["default"];
export type ValuesOf<Declared extends Parameters> = { [Name in keyof Declared]: Declared[Name]["default"] };

type OfKind<Kind> = Parameter & { kind: Kind };

export function whole(about: string, usual: number, least: number, most: number): OfKind<"whole"> {
  return { kind: "whole", about, default: usual, least, most };
}

export function real(about: string, usual: number, least: number, most: number): OfKind<"number"> {
  return { kind: "number", about, default: usual, least, most };
}

export function onOff(about: string, usual: boolean): OfKind<"switch"> {
  return { kind: "switch", about, default: usual };
}

/** The first choice is the default. */
export function oneOf(about: string, choices: readonly string[]): OfKind<"choice"> {
  return { kind: "choice", about, default: choices[0], choices };
}

/** All are the default. */
export function someOf(about: string, choices: readonly string[]): OfKind<"choices"> {
  return { kind: "choices", about, default: choices, choices };
}

/**
 * The value of each declared parameter. A given value may also be its text, as on a command line: "3", "true", "a,b".
 * `subject` names the method or generator in errors.
 */
export function resolveParameters<Declared extends Parameters>(
  declared: Declared,
  given: Readonly<Record<string, unknown>>,
  subject: string,
): ValuesOf<Declared> {
  const names = Object.keys(declared);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const remedy = names.length > 0 ? `did you mean "${nearest(unknown, names)}"?` : "it takes none";
    throw new InputError(`${subject} has no parameter ${show(unknown)}; ${remedy}`);
  }
  const entries = Object.entries(declared).map(([name, parameter]) => {
    const value = given[name] === undefined ? parameter.default : accept(parameter, given[name]);
    if (value !== undefined) return [name, value];
    throw new InputError(`${subject}: ${name} is ${show(given[name])}; it must be ${rangeOf(parameter)}`);
  });
  return Object.fromEntries(entries);
}

function accept(parameter: Parameter, given: unknown): ParameterValue | undefined {
  if (parameter.kind === "switch") return [true, false].find((value) => given === value || given === `${value}`);
  const textOf = (value: unknown): unknown => (typeof value === "number" ? `${value}` : value);
  if (parameter.kind === "choice") return parameter.choices.find((choice) => choice === textOf(given));
  if (parameter.kind === "choices") {
    const text = textOf(given);
    const list = typeof text === "string" ? text.split(",").filter(Boolean) : text;
    if (!Array.isArray(list)) return undefined;
    const picked = list.map(textOf) as string[];
    return picked.every((choice) => parameter.choices.includes(choice)) ? picked : undefined;
  }
  const value = typeof given === "string" && /\d/.test(given) ? Number(given) : given;
  if (typeof value !== "number" || !(value >= parameter.least && value <= parameter.most)) return undefined;
  return parameter.kind === "number" || Number.isInteger(value) ? value : undefined;
}

/** The values that a parameter takes, in words. */
export function rangeOf(parameter: Parameter): string {
  if (parameter.kind === "switch") return "true or false";
  if (parameter.kind === "choice") return `one of ${showList(parameter.choices, Infinity)}`;
  if (parameter.kind === "choices") return `a list of any of ${showList(parameter.choices, Infinity)}`;
  return `a ${parameter.kind === "whole" ? "whole " : ""}number from ${parameter.least} to ${parameter.most}`;
}
