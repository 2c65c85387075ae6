import { expect, test } from "vitest";
import { formatJson, readProblem, readResult } from "../src/formats/index.ts";

const problem = { name: "Größe ✓", jobs: [{ id: "a:b", duration: 2, due: [1, 3] }] };
const json = JSON.stringify(problem);
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(json)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${json}`)],
  ["UTF-16 with a mark", utf16(`\uFEFF${json}`)],
  ["big-endian UTF-16 with a mark", utf16(`\uFEFF${json}`).swap16()],
  ["UTF-16 without a mark", utf16(json)],
  ["text", `\uFEFF\r\n${json}`],
])("reads JSON as %s", (_, content) => expect(readProblem(content)).toEqual({ problem }));

test("what formatJson writes reads back the same", () => {
  const large = { ...problem, jobs: Array.from({ length: 4001 }, (_, duration) => ({ duration })) };
  for (const value of [problem, large, { jobs: [] }])
    expect(readProblem([...formatJson(value)].join("")).problem).toEqual(value);
});

const SETUPS = "Setup Times:\n-1\t0\t1\n-1\t1\t2\n0\t1\t3\n1\t0\t4\nEnd Problem Specification\n";
const CICIRELLO = `Problem Instance: 1\nProblem Size: 2\nProcess Times:\n5\n6\nWeights:\n1\n0\nDuedates:\n7\n8\n${SETUPS}`;
const COMMON = "2\n1\n9 1 2\n2\n2 3 4\n3 5 6\n";

test.each([
  ["tanaka-wt", "1\r\n 5 7 2\r\n", {}, { jobs: [{ duration: 5, due: 7, tardyWeight: 2 }] }],
  ["tanaka-wet", "1\n5 7 1 2", {}, { idle: false, jobs: [{ duration: 5, due: 7, earlyWeight: 1, tardyWeight: 2 }] }],
  ["tanaka-wet", "1\n5 7 1 2", { idle: true }, { idle: true }],
  [
    "sourd-sks",
    "1\n5\t3\t7\t1\t2\n\n",
    {},
    { jobs: [{ duration: 5, release: 3, due: 7, earlyWeight: 1, tardyWeight: 2 }] },
  ],
  [
    "geiger-wt",
    "2\n5 6\n1 2\n7 8\n",
    {},
    {
      jobs: [
        { duration: 5, due: 7, tardyWeight: 1 },
        { duration: 6, due: 8, tardyWeight: 2 },
      ],
    },
  ],
  ["orlib-wt", [...Array(375).keys()].join(" "), { instance: 2 }, { jobs: [{ duration: 3, tardyWeight: 4, due: 5 }] }],
  ["orlib-wt", "5 6 1\n2 7 8", { jobs: 2 }, { jobs: [{ duration: 5, tardyWeight: 1, due: 7 }, { duration: 6 }] }],
  [
    "orlib-cdd",
    COMMON,
    { instance: 2, dueFactor: 0.6 },
    { jobs: [{ duration: 2, due: 3, earlyWeight: 3, tardyWeight: 4 }, { due: 3 }] },
  ],
  ["orlib-cdd", COMMON, { dueFactor: [0.2, 0.5] }, { jobs: [{ due: [1, 4] }] }],
  [
    "cicirello-wtsds",
    CICIRELLO,
    {},
    {
      jobs: [{ duration: 5 }, { due: 8, tardyWeight: 0 }],
      setups: {
        times: [
          [0, 3],
          [4, 0],
        ],
        initialTimes: [1, 2],
      },
    },
  ],
])("recognises %s and says how it was read", (format, text, options, expected) => {
  const reading = readProblem(text, options);
  expect(reading.problem).toMatchObject(expected);
  expect(reading.note).toContain(`read as ${format}`);
  expect(readProblem(text, { ...options, format })).toEqual(reading);
});

test.each(
  [
    ["the file is empty", " \n"],
    ['line 2, column 19 (position 29): the JSON is broken at "}"', '{"jobs": [\n  { "duration": 1,}]}'],
    ["is the file cut short?", '{"jobs": [{"duration": 1}'],
    ["JSON has no comments", '// plan\n{"jobs": []}'],
    ['broken at "NaN"', '{"jobs": [{"duration": NaN}]}'],
    ['the field "due" is given twice', '{"jobs": [{"due": 1, "due": 2}]}'],
    ["nested more than 32 levels", "[".repeat(1e6)],
    ["line 1, column 12: the text is not valid UTF-8", Buffer.from('{"name": "Gé"}', "latin1")],
    ["not text", Buffer.from("PK\x03\x04\0\0")],
    ["neither a JSON problem nor a known benchmark", "job,duration\nA,3"],
    ['line 3: "x" is not a number', "2\n1 2 3\n1 x 3"],
    ["line 3: there are 2 numbers, but it must hold 3", "2\n1 2 3\n1 2"],
    ["line 1 announces 900000000 jobs, but only 1 lines follow", "900000000\n1 2 3"],
    ["line 3: the file goes on after its last job", "1\n1 2 3\n1 2 3"],
    ["geiger-wt or tanaka-wt; say which with --format", "3\n1 2 3\n1 2 3\n1 2 3"],
    ["give the size of an instance with --jobs", "1 2 3 4"],
    ["holds the instances 1 to 2", COMMON, { instance: 3 }],
    ["holds just one instance", json, { instance: 2 }],
    ["--due-factor does not apply to the format tanaka-wt", "1\n1 2 3", { dueFactor: 0.2 }],
    ["--idle or --no-idle does not apply to the format json", json, { idle: false }],
    ["the pair 0 1 is repeated", CICIRELLO.replace("1\t0\t4", "0\t1\t4")],
    ["the pair 5e-324 0 is repeated or unknown", CICIRELLO.replace("1\t0\t4", "5e-324\t0\t4")],
    ['line 3: "1e999" is too large a number', "2\n1 2 3\n1e999 2 3"],
    ['the section "Weights:" has 1 lines', CICIRELLO.replace("Weights:\n1", "Weights:")],
  ].map(([message, content, options]) => ({ message, content, options })),
)("refuses with: $message", ({ message, content, options }) => {
  expect(() => readProblem(content, options)).toThrow(message);
});

test("a result may carry unknown fields, but not a later format", () => {
  expect(readResult('{"solver": "other", "schedule": []}').schedule).toEqual([]);
  expect(() => readResult('{"format": 2, "schedule": []}')).toThrow("upgrade");
});
