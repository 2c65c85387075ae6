// What all generators share: seeds, parameters and their errors.
import { expect, test } from "vitest";
import { generate, generators } from "../src/generators/index.ts";
import { methods, solve } from "../src/index.ts";

test.each(generators().map(({ name }) => name))("%s draws a valid problem that its seed fixes", (name) => {
  const problem = generate(name, { seed: 2 });
  expect(methods(problem).length).toBeGreaterThan(0);
  expect(generate(name, { seed: "2" })).toEqual(problem);
  expect({ ...generate(name, { seed: 3 }), name }).not.toEqual({ ...problem, name });
});

test.each([
  ["yano-kimm", {}, 'there is no generator "yano-kimm"; did you mean "yano-kim"?'],
  ["yano-kim", { job: 5 }, 'the generator "yano-kim" has no parameter "job"; did you mean "jobs"?'],
  ["yano-kim", { jobs: 2.5 }, "jobs is 2.5; it must be a whole number from 1 to"],
  ["yano-kim", { load: "" }, 'load is ""; it must be a number from'],
  ["pereira-vasquez", { dueDate: "loose" }, 'it must be one of "restricted", "tight" and "unrestricted"'],
])("%s with %j is refused", (name, parameters, message) => expect(() => generate(name, parameters)).toThrow(message));

test("a method's parameters are held to what it declares", async () => {
  const problem = generate("yano-kim", { jobs: 4 });
  const run = (method, parameters) => solve(problem, { method, parameters });
  expect((await run("yano-kim", { dominance: "false" })).status).toBe("optimal");
  await expect(run("yano-kim", { dominance: 0 })).rejects.toThrow("dominance is 0; it must be true or false");
  await expect(run("auto", { dominance: true })).rejects.toThrow('has no parameter "dominance"; it takes none');
});
