// Exports in many wordings, and columns that only look like a field. Each case of fixtures/wordings.txt has a title
// after ##, the table of jobs, and further files after @. Then come the lines of its outcome: = for a job or another
// field of the problem, ! for the beginning of a warning, and x for that of an error.
import { expect, test } from "vitest";
import { fixture, outcomeOf } from "./support.js";

const CASES = fixture("wordings.txt")
  .toString()
  .split(/^## /m)
  .slice(1)
  .map((text) => {
    const [title, ...lines] = text.trim().split("\n");
    const isOutcome = (line) => /^[=!x] /.test(line);
    const [jobs, ...further] = lines
      .filter((line) => !isOutcome(line))
      .join("\n")
      .split("\n@ ");
    const files = [`orders.csv\n${jobs}`, ...further].map((file) => {
      const [name, ...rows] = file.split("\n");
      return { name, content: rows.join("\n") };
    });
    return [title, files, lines.filter(isOutcome)];
  });

test.each(CASES)("%s", (_, files, expected) => {
  const outcome = outcomeOf(files).map((line, k) => (line[0] === "=" ? line : line.slice(0, expected[k]?.length)));
  expect(outcome).toEqual(expected);
});
