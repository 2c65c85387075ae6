// export, compare and solution files in the built command.
import { expect, test } from "vitest";
import { workspace } from "./support.js";

const { punctual, read, write } = workspace();

write("p.json", JSON.stringify({ jobs: ["A", "B"].map((id, k) => ({ id, duration: 2 + k, due: 3 })) }));
write("p.sol", "finish(A) 3\nfinish(B) 6\nbefore(A,B) 1\n");

test("export writes the format of the file's ending, or standard output", () => {
  const { status, stdout } = punctual("export p.json --model manne");
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^Minimize$[\s\S]*^End\n$/m)]);
  expect(punctual("export p.json --model mip-manne --out m.mps")).toMatchObject({ status: 0, stdout: "" });
  expect(read("m.mps")).toBe(punctual("export p.json --model manne --as mps").stdout);
});

test("check keeps a solution's times, and --start its order", () => {
  expect(punctual("check p.json p.sol --model manne")).toMatchObject({ status: 0, stdout: "feasible, cost 3\n" });
  expect(punctual("check p.json - --model manne", "finish(A) 3\nfinish(B) 3\n").status).toBe(1);
  const result = JSON.parse(punctual("solve p.json --start p.sol --model manne --target 3 --json").stdout);
  expect([result.schedule.map(({ job }) => job), result.warnings]).toEqual([["A", "B"], undefined]);
});

test.each([
  ["export p.json --model imq", /^error: there is no model "imq"/],
  ["check p.json p.sol", /p\.sol.*--model/],
  ["check p.json p.sol --model br", /^error: p\.sol: it has no variable of the model "br"/],
  ["solve p.json --model br", /--start/],
  ["compare", /files or --generate/],
  ["compare p.json --param begin=1", /did you mean "start"/],
])("punctual %s is bad usage", (line, message) => {
  expect(punctual(line)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("compare shows means over a generated family beside auto, and says why a model is left out", () => {
  const family = "--generate nogueira --with jobs=2 --count 2";
  const { status, stdout } = punctual(`compare ${family} --models mip-pessoa,time-indexed --time-limit 60`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^means over 2 instances\nmethod +rows +columns +LP bound +LP gap % .* nodes +seconds\nauto /);
  expect(stdout).toMatch(/^mip-pessoa +\d+ +\d+ +(\S+) +0\.0 +\S+ +\1 +0\.0 +2 of 2 /m);
  expect(stdout).toMatch(/^mip-time-indexed does not handle setup times/m);
});

test("compare gives a file's figures as JSON", () => {
  const { methods, instances } = JSON.parse(
    punctual("compare p.json --models manne --lp-only --time-limit 60 --json").stdout,
  );
  expect(instances).toEqual([{ name: "p.json", bestCost: 2, methods }]);
  expect(methods[1]).toMatchObject({ method: "mip-manne", rows: 6, columns: 7, lpBound: 0, lpGap: 100, nodes: null });
});
