// Holds a value to a zod schema and words the first fault for a person.
import * as z from "zod";
import { InputError, show, showKey } from "./input-error.ts";
import { nearest } from "./nearest.ts";

type Path = PropertyKey[];
type Issue = z.core.$ZodIssue;

/** Zod lists every fault of what it is given, at a kilobyte each. So it gets larger values piece by piece. */
const MOST_ENTRIES_AT_ONCE = 10_000;
/** No schema goes deeper, and a caller's value may be circular. */
const MOST_LEVELS = 8;

/**
 * Throws an InputError unless `value` fits `schema`.
 * `subject` names the value as a whole; it is a function because it is needed only on failure.
 */
export function requireShape(schema: z.ZodType, value: unknown, subject: () => string): void {
  const issue = firstIssue(schema, value);
  if (!issue) return;
  const [found, expected, path] = locate(schema, value, issue.path);
  const field = showPath(path);
  if (issue.code === "unrecognized_keys") {
    const [key] = issue.keys;
    const meant = nearest(key, Object.keys((expected as z.ZodObject).shape));
    const within = field ? ` in ${field}` : "";
    throw new InputError(`${subject()}: unknown field ${show(key)}${within}; did you mean "${meant}"?`);
  }
  const fault = found === undefined ? "is missing" : `is ${show(found)}`;
  throw new InputError(`${subject()}${field ? `: ${field}` : ""} ${fault}; it must be ${expected.description}`);
}

function firstIssue(schema: z.ZodType, value: unknown): Issue | undefined {
  let rest = value;
  if (weightOf(value, MOST_LEVELS) > MOST_ENTRIES_AT_ONCE) {
    const entries = value as Record<PropertyKey, unknown>;
    const fields = { ...(Array.isArray(value) ? {} : entries) };
    for (const key of Array.isArray(value) ? value.keys() : Object.keys(entries)) {
      const child = childOf(schema, key);
      if (!child || (entries[key] === undefined && schema instanceof z.ZodObject)) continue;
      const issue = firstIssue(child, entries[key]);
      if (issue) return { ...issue, path: [key, ...issue.path] };
      if (!(schema instanceof z.ZodObject)) continue;
      if (schema.shape[key] instanceof z.ZodOptional) fields[key] = undefined;
      else if (child instanceof z.ZodArray) fields[key] = (entries[key] as unknown[]).slice(0, 2);
    }
    // What is left to check is the container itself. No list needs more than two entries.
    if (!Array.isArray(value)) rest = fields;
    else if (childOf(schema, 0)) rest = value.slice(0, 2);
  }
  const outcome = schema.safeParse(rest);
  return outcome.success ? undefined : mostTelling(outcome.error.issues, []);
}

/** The entries in a value, counted no further than needed. A key `__proto__`, which zod skips, outweighs any number. */
function weightOf(value: unknown, levels: number): number {
  if (typeof value !== "object" || value === null || levels === 0) return 1;
  let weight = 1;
  if (Array.isArray(value)) {
    for (let k = 0; k < value.length && weight <= MOST_ENTRIES_AT_ONCE; k++) weight += weightOf(value[k], levels - 1);
    return weight;
  }
  for (const key in value) {
    if (key === "__proto__" || weight > MOST_ENTRIES_AT_ONCE) return Infinity;
    weight += weightOf((value as Record<string, unknown>)[key], levels - 1);
  }
  return weight;
}

/** A misspelt field also shows up as a missing one, so it goes first. In a union, follow the branch that got deepest. */
function mostTelling(issues: Issue[], prefix: Path): Issue {
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const path = [...prefix, ...issue.path];
  const branch = issue.code === "invalid_union" && issue.errors.find(([first]) => first.path.length > 0);
  return branch ? mostTelling(branch, path) : { ...issue, path };
}

/** The deepest value along `path` whose schema has a description, with that schema and its path. */
function locate(root: z.ZodType, rootValue: unknown, path: Path): [unknown, z.ZodType, Path] {
  let located: [unknown, z.ZodType, Path] = [rootValue, root, []];
  let schema: z.ZodType | undefined = root;
  let value = rootValue;
  for (const [depth, key] of path.entries()) {
    schema = childOf(schema, key);
    if (schema === undefined) break;
    value = (value as Record<PropertyKey, unknown>)[key];
    if (schema.description !== undefined) located = [value, schema, path.slice(0, depth + 1)];
  }
  return located;
}

function childOf(schema: z.ZodType, key: PropertyKey): z.ZodType | undefined {
  if (schema instanceof z.ZodArray && typeof key === "number") return schema.element as z.ZodType;
  if (schema instanceof z.ZodRecord && typeof key === "string") return schema.valueType as z.ZodType;
  if (schema instanceof z.ZodUnion) {
    return (schema.options as z.ZodType[]).map((option) => childOf(option, key)).find(Boolean);
  }
  if (!(schema instanceof z.ZodObject) || !Object.hasOwn(schema.shape, key)) return undefined;
  const field = schema.shape[key as string];
  return field instanceof z.ZodOptional ? (field.unwrap() as z.ZodType) : field;
}

function showPath(path: Path): string {
  const steps = path.map((key) => (typeof key === "number" ? `[${key}]` : showKey(String(key))));
  return steps.join("").replace(/^\./, "");
}
