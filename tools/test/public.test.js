// What is released stays. released/names.txt lists every public name: a line may be added on purpose, and none may go.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { methods } from "@punctual/solvers";
import { generators } from "@punctual/solvers/generators";
import manifest from "@punctual/solvers/package.json" with { type: "json" };
import problemSchema from "@punctual/solvers/problem.schema.json" with { type: "json" };
import resultSchema from "@punctual/solvers/result.schema.json" with { type: "json" };
import { expect, test } from "vitest";
import { COMMAND } from "../dist/command.js";

/** Types too, so they are read from the declarations. */
function exportsOf([path, target]) {
  const file = target.types ?? target.replace(/\.js$/, ".d.ts");
  if (file.endsWith(".json")) return [`export ${path}`];
  const text = readFileSync(new URL(`../../packages/solvers/${file}`, import.meta.url), "utf8");
  const listed = Array.from(text.matchAll(/^export (?:type )?\{([^}]*)\}/gm), ([, names]) => names.split(",")).flat();
  const declared = Array.from(text.matchAll(/^export (default|(?:declare )?\w+ \w+)/gm), ([, words]) => words);
  const names = [...listed, ...declared].map((words) => words.trim().split(" ").at(-1));
  return names.filter(Boolean).map((name) => `export ${path} ${name}`);
}

const help = (...words) => spawnSync(process.execPath, [COMMAND, ...words, "--help"], { encoding: "utf8" }).stdout;
const found = (text, pattern) => Array.from(text.matchAll(pattern), ([, name]) => name);

function flagsOf(...words) {
  const [options, commands = ""] = help(...words).split("\nCommands:");
  const subcommands = found(commands, /^ {2}(?!help)([a-z-]+)/gm);
  const prefix = ["command", ...words].join(" ");
  const flags = found(options, /^ {2}(?:-\w, )?(--(?!help)[a-z-]+)/gm).map((flag) => `${prefix} ${flag}`);
  return [...(words.length > 0 ? [prefix] : []), ...flags, ...subcommands.flatMap((word) => flagsOf(...words, word))];
}

function fieldsOf({ properties = {}, anyOf = [], items }, path) {
  const inner = [...anyOf, items ?? []].flat().flatMap((schema) => fieldsOf(schema, path));
  const own = Object.entries(properties).map(([name, field]) => [
    `${path}.${name}`,
    fieldsOf(field, `${path}.${name}`),
  ]);
  return [...own.flat(2), ...inner];
}

const withParameters = (title, parameters = {}) => [
  title,
  ...Object.keys(parameters).map((name) => `${title} ${name}`),
];

test("the public names are those that are listed", () => {
  const names = new Set([
    ...Object.entries(manifest.exports).flatMap(exportsOf),
    ...flagsOf(),
    ...fieldsOf(problemSchema, "problem"),
    ...fieldsOf(resultSchema, "result"),
    ...methods().flatMap(({ kind, name, parameters }) => withParameters(`method ${kind} ${name}`, parameters)),
    ...generators().flatMap(({ name, parameters }) => withParameters(`generator ${name}`, parameters)),
  ]);
  const listed = readFileSync(new URL("released/names.txt", import.meta.url), "utf8")
    .trim()
    .split("\n");
  const [lost, unlisted] = [
    listed.filter((name) => !names.has(name)),
    [...names].filter((name) => !listed.includes(name)),
  ];
  expect({ lost, unlisted }).toEqual({ lost: [], unlisted: [] });
});
