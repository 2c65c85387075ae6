import { printParseErrorCode, visit } from "jsonc-parser";
import { InputError, show } from "../model/input-error.ts";
import { LIMITS } from "../model/limits.ts";
import { placeAt } from "./text.ts";

/** Strict JSON. A fault is reported with its position, and so is a repeated field, which `JSON.parse` would drop. */
export function parseJson(text: string): unknown {
  const fieldCount = scan(text);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throwFirstFault(text);
    throw new InputError(`the JSON is broken: ${(error as Error).message}`);
  }
  if (countFields(value) !== fieldCount) throwFirstFault(text);
  return value;
}

const [QUOTE, BACKSLASH, COLON, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Array.from('"\\:[]{}', (letter) =>
  letter.charCodeAt(0),
);

/** Counts the fields in the text, and refuses deep nesting before anything recursive sees it. */
function scan(text: string): number {
  let depth = 0;
  let fields = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === COLON) {
      fields++;
    } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) {
      depth--;
    } else if ((code === OPEN_LIST || code === OPEN_OBJECT) && ++depth > LIMITS.nesting) {
      throwFirstFault(text.slice(0, at), at);
      const fault = `the JSON is nested more than ${LIMITS.nesting} levels deep`;
      throw new InputError(`${placeAt(text, at)}: ${fault}; no problem or result needs that, so check the brackets`);
    }
  }
  return fields;
}

function countFields(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += countFields(item);
  else for (const key in value) count += 1 + countFields((value as Record<string, unknown>)[key]);
  return count;
}

const REMEDIES: Record<string, string> = {
  PropertyNameExpected: "a field name in double quotes must come here; remove a comma that ends an object",
  ValueExpected: "a value must come here; remove a comma that ends a list",
  ColonExpected: "a colon must come here",
  CommaExpected: "a comma must come here",
  CloseBraceExpected: "a } must come here; is the file cut short?",
  CloseBracketExpected: "a ] must come here; is the file cut short?",
  EndOfFileExpected: "the text must end here",
  InvalidCommentToken: "JSON has no comments; remove this one",
  UnexpectedEndOfString: "this text has no closing quote",
  InvalidEscapeCharacter: "a backslash in a text must be doubled",
  InvalidCharacter: "a tab or line break in a text must be written as \\t or \\n",
};

/** Throws for the first fault that lies before `limit`, if there is one. */
function throwFirstFault(text: string, limit = Infinity): void {
  const seen: Set<string>[] = [];
  const fail = (offset: number, fault: string): void => {
    if (offset < limit) throw new InputError(`${placeAt(text, offset)} (position ${offset}): ${fault}`);
  };
  visit(
    text,
    {
      onObjectBegin: () => void seen.push(new Set()),
      onObjectEnd: () => void seen.pop(),
      onObjectProperty: (name, offset) => {
        if (seen.at(-1)?.has(name)) fail(offset, `the field ${show(name)} is given twice; keep one`);
        seen.at(-1)?.add(name);
      },
      onError: (code, offset, length) => {
        const found =
          offset < text.length ? show(text.slice(offset, offset + Math.max(1, length))) : "the end of the file";
        const remedy = REMEDIES[printParseErrorCode(code)] ?? "write text in double quotes and numbers as in 0.5";
        fail(offset, `the JSON is broken at ${found}: ${remedy}`);
      },
    },
    { disallowComments: true },
  );
}

/** Chunks above 128 kB each get memory of their own in V8, which doubles the time. */
const ROWS_PER_CHUNK = 300;

/** A problem or result as JSON with one job or row a line, in chunks, as the whole may exceed the longest string. */
export function* formatJson(value: object): Generator<string> {
  let separator = "{\n";
  for (const [name, field] of Object.entries(value)) {
    if (field === undefined) continue;
    yield `${separator}  ${JSON.stringify(name)}: `;
    separator = ",\n";
    if (!Array.isArray(field) || typeof field[0] !== "object") {
      yield JSON.stringify(field);
      continue;
    }
    for (let from = 0; from < field.length; from += ROWS_PER_CHUNK) {
      const rows = field.slice(from, from + ROWS_PER_CHUNK).map((row) => JSON.stringify(row));
      yield `${from === 0 ? "[" : ","}\n    ${rows.join(",\n    ")}`;
    }
    yield "\n  ]";
  }
  yield separator === "{\n" ? "{}\n" : "\n}\n";
}
