// Turns the descriptions of a generated schema, which only name a form, into sentences with the meaning first.
import type { Meanings } from "./meanings.ts";

/** The parts of a JSON Schema that lead to fields. */
export interface SchemaNode {
  description?: string;
  properties?: Record<string, SchemaNode>;
  items?: SchemaNode | SchemaNode[];
  anyOf?: SchemaNode[];
  not?: object;
}

/** A copy. Throws for a field without a meaning, so that none is shipped unexplained. */
export function explained(schema: SchemaNode, meanings: Meanings): SchemaNode {
  const { properties, items, anyOf } = schema;
  const inner = (node: SchemaNode): SchemaNode => explained(node, meanings);
  return {
    ...schema,
    ...(properties && { properties: explainedFields(properties, meanings) }),
    ...(items && { items: Array.isArray(items) ? items.map(inner) : inner(items) }),
    ...(anyOf && { anyOf: anyOf.map(inner) }),
  };
}

function explainedFields(properties: Record<string, SchemaNode>, meanings: Meanings): Record<string, SchemaNode> {
  // A field that takes no value is there to word an error. Without it the closed object refuses it all the same.
  const fields = Object.entries(properties).filter(([, field]) => !field.not);
  return Object.fromEntries(
    fields.map(([name, field]) => {
      const entry = meanings[name];
      if (entry === undefined) throw new Error(`the field ${name} has no meaning in json-schema/meanings.ts`);
      const [meaning, inner] = typeof entry === "string" ? [entry, {}] : entry;
      return [name, { ...explained(field, inner), description: `${meaning} It must be ${field.description}.` }];
    }),
  );
}
