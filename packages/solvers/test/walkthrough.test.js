// The method that docs/architecture.md walks through works.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { ALL_FEATURES } from "../src/model/features.ts";
import { runAlone } from "./support/harness.js";

const HOME = fileURLToPath(new URL("../src/methods/single/due-order", import.meta.url));

test("the sample method times the due-date order", async () => {
  const page = readFileSync(new URL("../../../docs/architecture.md", import.meta.url), "utf8");
  const [, source] = /^```ts\n(.*?)^```$/ms.exec(page.split("## Adding a method")[1]);
  const folder = mkdtempSync(join(tmpdir(), "punctual-sample-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, "index.ts");
  writeFileSync(
    file,
    source.replace(/"(\.\.\/.*)"/g, (_, path) => JSON.stringify(join(HOME, path))),
  );
  const { dueOrder } = await import(file);
  expect(ALL_FEATURES).toEqual(expect.arrayContaining(dueOrder.supports));
  const jobs = [6, 5, 20].map((due) => ({ duration: 4, due }));
  expect(runAlone({ jobs }, dueOrder.run).cost).toBe(3);
});
