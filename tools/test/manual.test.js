// What the manual draws from the registry is current. `npm run docs` rewrites it.
import { existsSync, readFileSync } from "node:fs";
import { methods } from "@punctual/solvers";
import { expect, test } from "vitest";
import { methodSections } from "../dist/method-table.js";

const pageAt = (name) => new URL(`../../docs/${name}.md`, import.meta.url);
const unpadded = (text) => text.replace(/ +/g, " ").replace(/-{3,}/g, "---");

test.each(Object.entries(methodSections()))("the table %s is the registry's", (name, text) => {
  expect(unpadded(readFileSync(pageAt("method-table"), "utf8"))).toContain(unpadded(`${text}\n\n<!-- /${name} -->`));
});

test("a paper's page names each of its methods", () => {
  for (const { name, page } of methods().filter((method) => method.page)) {
    expect(existsSync(pageAt(`papers/${page}`)), page).toBe(true);
    expect(readFileSync(pageAt(`papers/${page}`), "utf8"), page).toContain(`\`${name}\``);
  }
});
