// The JSON Schemas that the package ships. That of a problem comes from the very schemas that validate it.
import * as z from "zod";
import { datedSchemas, numericSchemas } from "../model/schema.ts";
import { explained, type SchemaNode } from "./explain.ts";
import { PROBLEM_MEANINGS } from "./meanings.ts";
import { resultSchema } from "./result.ts";

/** The input side leaves open the objects that are not strict. */
const OPTIONS = { io: "input", target: "draft-7" } as const;

/** By the name of the file. */
export function jsonSchemas(): Record<string, object> {
  const problem = z.union([
    numericSchemas.problem.meta({ title: "A problem in numbers" }),
    datedSchemas().problem.meta({ title: "A problem in dates and units" }),
  ]);
  return {
    "problem.schema.json": {
      title: "Punctual problem, format 1",
      ...explained(z.toJSONSchema(problem, OPTIONS) as SchemaNode, PROBLEM_MEANINGS),
    },
    "result.schema.json": { title: "Punctual result, format 1", ...z.toJSONSchema(resultSchema, OPTIONS) },
  };
}
