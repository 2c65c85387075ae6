// The manual's commands and samples run.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { solve } from "@punctual/solvers";
import { afterAll, expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const page = (name) => readFileSync(join(ROOT, name), "utf8");
const sample = (name, language) => page(name).split(`\`\`\`${language}\n`)[1].split("```")[0];
const cwd = mkdtempSync(join(tmpdir(), "punctual-docs-"));
cpSync(join(ROOT, "examples"), join(cwd, "examples"), { recursive: true });
afterAll(() => rmSync(cwd, { recursive: true }));

const run = (line) => spawnSync(join(ROOT, "node_modules/.bin/punctual"), line.split(" "), { cwd, encoding: "utf8" });
const commandsOf = (name) => Array.from(page(name).matchAll(/(?:^|&& )npx punctual (.*)$/gm), ([, line]) => line);

test.each(commandsOf("docs/commands.md"))("punctual %s", (line) => expect(run(line).status).toBe(0));

test("the README shows what its command prints", () => {
  const withoutSeconds = (text) => text.replace(/[\d.]+ s$/m, "");
  expect(withoutSeconds(run(commandsOf("README.md")[0]).stdout)).toBe(withoutSeconds(sample("README.md", "text")));
});

test("the sample problem and the sample program work", async () => {
  expect((await solve(JSON.parse(sample("docs/problem-format.md", "json")))).status).toBe("optimal");
  const program = ["--input-type=module", "-e", sample("docs/library.md", "js")];
  expect(spawnSync(process.execPath, program, { cwd: ROOT, encoding: "utf8" }).stdout).toMatch(/optimal 2\n$/);
});
