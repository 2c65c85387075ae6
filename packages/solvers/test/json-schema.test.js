// The schemas as they are generated. tools/test holds saved files and plants to the built ones, with a validator.
import { expect, test } from "vitest";
import { explained } from "../src/json-schema/explain.ts";
import { jsonSchemas } from "../src/json-schema/index.ts";

const { "problem.schema.json": problem, "result.schema.json": result } = jsonSchemas();
const [numeric, dated] = problem.anyOf;

function fieldsOf({ properties = {}, anyOf = [], items = [] }) {
  return Object.assign({}, properties, ...[anyOf, items].flat().map(fieldsOf));
}

const fieldAt = (schema, path) => path.split(".").reduce((node, name) => fieldsOf(node)[name], schema);

test("a description gives the field's meaning in its place, and then its form", () => {
  expect(fieldAt(numeric, "jobs.operations.size").description).toBe(
    "Its room in a batch. Default: 1. It must be a number above 0.",
  );
  expect(fieldAt(numeric, "jobs.size").description).toContain("Only without operations.");
  expect(fieldAt(dated, "jobs.operations.after.maxWait").description).toMatch(/that job's completion.*"90 min"/);
  expect(fieldAt(numeric, "machines.setups.forbidden").description).toContain("may not directly follow");
});

test("every field has a form to name", () => {
  expect(JSON.stringify(problem)).not.toContain("undefined");
});

test("a field without a meaning stops the build", () => {
  expect(() => explained({ properties: { novelty: {} } }, {})).toThrow("novelty has no meaning");
});

test("a resource has periods in numbers, and shifts in dates", () => {
  expect(Object.keys(fieldsOf(fieldAt(numeric, "resources")))).toEqual(["id", "kind", "capacity", "periods"]);
  expect(Object.keys(fieldsOf(fieldAt(dated, "resources")))).toEqual(["id", "kind", "capacity", "shifts"]);
  expect(fieldAt(dated, "resources.shifts.capacity").description).toContain("in this shift");
  expect(fieldAt(dated, "shifts.date").description).toContain("be that a holiday");
});

test.each(["operationId", "setupStart", "remount", "setupStartDate"])("a row may have %s", (field) => {
  const row = result.properties.schedule.items;
  expect(row.properties[field].description).toBeTruthy();
  expect(row.required).not.toContain(field);
});
