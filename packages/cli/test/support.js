// Runs the built command as a user does, and reads the manual's samples.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const COMMAND = join(ROOT, "node_modules/.bin/punctual");

// The machine's own zone must not matter.
const env = { ...process.env, TZ: "Pacific/Auckland" };

const wordsOf = (line) => line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));

/** A folder with a copy of `examples`, which goes after the test file. Commands run in its subfolder `within`. */
export function workspace(within = "") {
  const folder = fs.mkdtempSync(join(tmpdir(), "punctual-test-"));
  fs.cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
  afterAll(() => fs.rmSync(folder, { recursive: true }));
  const cwd = join(folder, within);
  return {
    cwd,
    /** Takes a list of words, or a line in which double quotes hold words together. */
    punctual: (line, input) =>
      spawnSync(COMMAND, Array.isArray(line) ? line : wordsOf(line), { cwd, env, input, encoding: "utf8" }),
    read: (name) => fs.readFileSync(join(cwd, name), "utf8"),
    write(name, content) {
      fs.writeFileSync(join(cwd, name), typeof content === "string" ? content : JSON.stringify(content));
      return name;
    },
  };
}

export const pageOf = (path) => fs.readFileSync(join(ROOT, path), "utf8");

/** The fenced blocks of a page that are in one language. */
export const blocksOf = (path, language) =>
  Array.from(pageOf(path).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, "gms")), ([, block]) => block);

export const withoutSeconds = (text) => text.replace(/[\d.]+ s$/m, "");
