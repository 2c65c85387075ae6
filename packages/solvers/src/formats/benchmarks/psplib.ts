// Projects whose makespan is to be least: Patterson's format (.rcp), and PSPLIB's own for a single mode (.sm).
import { InputError } from "../../model/input-error.ts";
import type { BenchmarkFormat } from "./format.ts";
import { type Line, numbersOf, rowOf, wordCount } from "./lines.ts";
import { type Activity, describeProject, type Entry, projectOf, wholeNumber } from "./projects.ts";
import { looseSize } from "./shops.ts";

function entriesOf(line: Line, numbers = numbersOf(line)): Entry[] {
  return numbers.map((value) => ({ value, line: line.number }));
}

function withMakespan(capacities: Entry[], activities: Activity[]): ReturnType<BenchmarkFormat["read"]> {
  const problem = { makespanWeight: 1, ...projectOf(capacities, activities) };
  return { problem, reading: `${describeProject(problem)}; the makespan` };
}

/** Without comments, and without the titles above the first number. */
function pattersonLines(all: Line[]): Line[] {
  const first = all.findIndex(({ text }) => /^\d[\d\s]*$/.test(text));
  return first < 0 ? [] : all.slice(first).filter(({ text }) => !text.startsWith("#"));
}

const patterson: BenchmarkFormat = {
  names: ["patterson"],
  recognises(all) {
    const [size, capacities, first] = pattersonLines(all.slice(0, 2000));
    const resourceCount = looseSize(size)?.machineCount ?? NaN;
    return wordCount(capacities) === resourceCount && wordCount(first) >= resourceCount + 2;
  },
  read(all) {
    const lines = pattersonLines(all);
    const size = entriesOf(lines[0], rowOf(lines[0], 2, "the numbers of activities and resources"));
    const activityCount = wholeNumber(size[0], "the number of activities", 1);
    const resourceCount = wholeNumber(size[1], "the number of resources", 1);
    const endsBefore = (meaning: string): InputError =>
      new InputError(`line ${lines.at(-1)?.number}: the file ends where ${meaning} must come; is it cut short?`);
    if (lines.length < 2) throw endsBefore("the capacities");
    const capacities = entriesOf(lines[1], rowOf(lines[1], resourceCount, "the capacities"));
    const activities: Activity[] = [];
    let used = 2;
    for (let number = 1; number <= activityCount; number++) {
      if (used === lines.length) throw endsBefore(`activity ${number} of ${activityCount}`);
      const line = lines[used++];
      const [duration, ...rest] = entriesOf(line);
      const [count, ...successors] = rest.slice(resourceCount);
      if (!count) {
        const meaning = `a duration, ${resourceCount} demands and a number of successors`;
        throw new InputError(`line ${line.number}: activity ${number} has too few numbers; it needs ${meaning}`);
      }
      wholeNumber(count, `the number of successors of activity ${number}`, 0, activityCount);
      // A long list of successors goes on over further lines.
      while (successors.length < count.value) {
        if (used === lines.length) throw endsBefore(`a successor of activity ${number}`);
        for (const successor of entriesOf(lines[used++])) successors.push(successor);
      }
      if (successors.length > count.value) throw miscounted(count, number);
      activities.push({ duration, demands: rest.slice(0, resourceCount), successors });
    }
    if (used === lines.length) return withMakespan(capacities, activities);
    throw new InputError(
      `line ${lines[used].number}: the file goes on after its last activity; correct its count of activities`,
    );
  },
};

function miscounted({ value, line }: Entry, activity: number): InputError {
  return new InputError(`line ${line}: activity ${activity} does not list the ${value} successors that it announces`);
}

/** The `count` lines of numbers below a heading, up to the row of stars that closes the section. */
function section(lines: Line[], heading: string, count: number): Line[] {
  const from = lines.findIndex(({ text }) => text.replace(/\s/g, "").toUpperCase() === `${heading.replace(" ", "")}:`);
  const to = lines.findIndex(({ text }, index) => index > from && text.startsWith("*"));
  if (from < 0 || to < 0) {
    const place = from < 0 ? "without" : "before the stars that close";
    throw new InputError(
      `line ${lines.at(-1)?.number}: the file ends ${place} the section ${heading}; is it cut short?`,
    );
  }
  const rows = lines.slice(from + 1, to).filter(({ text }) => /^\d/.test(text));
  if (rows.length === count) return rows;
  throw new InputError(
    `line ${lines[from].number}: the section ${heading} has ${rows.length} lines of numbers; it must have ${count}`,
  );
}

/** The number on a line such as `- renewable : 4 R`. */
function declared(lines: Line[], label: string): Entry | undefined {
  const pattern = new RegExp(`^[-\\s]*${label}\\b[^:]*:\\s*(\\d+)`, "i");
  const line = lines.find(({ text }) => pattern.test(text));
  return line && { value: Number(pattern.exec(line.text)?.[1]), line: line.number };
}

/** What follows the activity's number and its mode, or its count of modes. */
function afterMode(line: Line, activity: number, numbers = numbersOf(line)): Entry[] {
  const [number, mode, ...rest] = entriesOf(line, numbers);
  if (number.value !== activity || rest.length === 0) {
    throw new InputError(`line ${line.number}: the numbers of activity ${activity} must come here`);
  }
  if (mode.value === 1) return rest;
  throw new InputError(`line ${line.number}: activity ${activity} has several modes; only single-mode files are read`);
}

const singleMode: BenchmarkFormat = {
  names: ["psplib-sm"],
  recognises: (lines) => lines.slice(0, 20).some(({ text }) => /^(file with basedata|jobs \(incl\. super)/i.test(text)),
  read(lines) {
    const [activityCount, resourceCount] = ["jobs", "renewable"].map((label) => {
      const count = declared(lines, label);
      if (count) return wholeNumber(count, `the number after "${label}"`, 1);
      throw new InputError(`line ${lines.at(-1)?.number}: the file ends without the line "${label}"; is it cut short?`);
    });
    const other = ["nonrenewable", "doubly"].map((label) => declared(lines, label)).find((count) => count?.value);
    if (other) throw new InputError(`line ${other.line}: only renewable resources are read; give a single-mode file`);
    const links = section(lines, "PRECEDENCE RELATIONS", activityCount).map((line, index) => {
      const [count, ...successors] = afterMode(line, index + 1);
      if (successors.length !== count.value) throw miscounted(count, index + 1);
      return successors;
    });
    const activities = section(lines, "REQUESTS/DURATIONS", activityCount).map((line, index) => {
      const numbers = rowOf(line, 3 + resourceCount, "the activity, its mode, its duration and its demands");
      const [duration, ...demands] = afterMode(line, index + 1, numbers);
      return { duration, demands, successors: links[index] };
    });
    const [last] = section(lines, "RESOURCE AVAILABILITIES", 1);
    return withMakespan(entriesOf(last, rowOf(last, resourceCount, "the capacities")), activities);
  },
};

/** The set goes round in both formats, so its name stands for either. */
const eitherFormat: BenchmarkFormat = {
  names: ["psplib"],
  recognises: () => false,
  read: (lines, choices) => (singleMode.recognises(lines) ? singleMode : patterson).read(lines, choices),
};

export const PSPLIB_FORMATS = [patterson, singleMode, eitherFormat];
