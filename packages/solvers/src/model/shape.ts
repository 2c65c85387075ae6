// Holds a value to a zod schema and words the first fault for a person.
import * as z from "zod";
import { InputError, show } from "./input-error.ts";
import { nearest } from "./nearest.ts";

type Path = PropertyKey[];

/**
 * Throws an InputError unless `value` fits `schema`.
 * `subject` names the value as a whole; it is a function because it is needed only on failure.
 */
export function requireShape(schema: z.ZodType, value: unknown, subject: () => string): void {
  const outcome = schema.safeParse(value);
  if (outcome.success) return;
  const issue = mostTelling(outcome.error.issues, []);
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

/** A misspelt field also shows up as a missing one, so it goes first. In a union, follow the branch that got deepest. */
function mostTelling(issues: z.core.$ZodIssue[], prefix: Path): z.core.$ZodIssue {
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
  if (schema instanceof z.ZodArray) return schema.element as z.ZodType;
  if (schema instanceof z.ZodRecord) return schema.valueType as z.ZodType;
  if (schema instanceof z.ZodUnion) {
    return (schema.options as z.ZodType[]).map((option) => childOf(option, key)).find(Boolean);
  }
  if (!(schema instanceof z.ZodObject)) return undefined;
  const field = schema.shape[key as string];
  return field instanceof z.ZodOptional ? (field.unwrap() as z.ZodType) : field;
}

function showPath(path: Path): string {
  const steps = path.map((key) => {
    if (typeof key === "number") return `[${key}]`;
    return /^\w{1,30}$/.test(String(key)) ? `.${String(key)}` : `[${show(key)}]`;
  });
  return steps.join("").replace(/^\./, "");
}
