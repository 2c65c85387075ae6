// The flags of what-if that describe variants. Their order counts, so they are collected in one list.
import { InputError } from "@punctual/solvers";
import type { PlantChange } from "@punctual/solvers/planning";
import { type Command, InvalidArgumentError } from "commander";

export interface TypedVariant {
  name: string;
  /** Another problem. */
  file?: string;
  changes: PlantChange[];
}

/** A time of day, or a number. */
const TIME = String.raw`\d[\d:.]*`;
const SHIFT = new RegExp(String.raw`^(?:(\S.*?) )?(${TIME})(?: ?[-–] ?| to )(${TIME})(?: for (.+))?$`, "s");
const BREAKDOWN = /^(?:(\d[\d.]*) of )?(.+) (?:from (\d.*) to (\d.*)|on (\d.*))$/s;
/** Beyond this the patterns would be slow, and no name is that long. */
const LONGEST_TEXT = 2000;

function partsOf(pattern: RegExp, text: string): (string | undefined)[] {
  if (text.length > LONGEST_TEXT) throw new InvalidArgumentError(`It may have at most ${LONGEST_TEXT} characters.`);
  return pattern.exec(text.trim()) ?? [];
}

function shiftOf(text: string): PlantChange {
  const [, when, from, to, names] = partsOf(SHIFT, text);
  if (from === undefined || to === undefined) {
    const forms = '"Sat 06:00-14:00", "2026-03-28 06:00-14:00 for press, setters" or, without dates, "960-1440"';
    throw new InvalidArgumentError(`It must be as in ${forms}.`);
  }
  const day = when === undefined ? {} : /^\d/.test(when) ? { date: when } : { days: when };
  return { kind: "shift", ...day, from, to, for: names?.split(",").map((name) => name.trim()) };
}

function breakdownOf(text: string): PlantChange {
  const [, count, id, first, last, day] = partsOf(BREAKDOWN, text);
  if (id === undefined) {
    const forms =
      '"press from 2026-03-27 06:00 to 2026-03-27 14:00", "press on 2026-03-27" or "1 of setters on 2026-03-27"';
    throw new InvalidArgumentError(`It must be as in ${forms}.`);
  }
  const [from, to] = [first ?? day, last ?? day] as string[];
  return { kind: "breakdown", id, from, to, count: count === undefined ? undefined : Number(count) };
}

/** Adds the flags, and gives the list that they fill. Before any `--variant`, each change is a variant of its own. */
export function withVariantFlags(command: Command): TypedVariant[] {
  const variants: TypedVariant[] = [];
  let named: TypedVariant | undefined;
  const variantFor = (name: string): TypedVariant => named ?? variants[variants.push({ name, changes: [] }) - 1];
  const adding = (name: (text: string) => string, changeOf: (text: string) => PlantChange) => (text: string) => {
    variantFor(name(text)).changes.push(changeOf(text));
  };
  command
    .optionsGroup("Variants (each may be repeated):")
    .option(
      "--shift <hours>",
      'a further shift, as in "Sat 06:00-14:00" or "2026-03-28 06:00-14:00 for press, setters"',
      adding((text) => `shift ${text}`, shiftOf),
    )
    .option(
      "--add <id>",
      "one more machine like this one, or one more of this crew or tool",
      adding(
        (id) => `one more ${id}`,
        (id) => ({ kind: "add", id }),
      ),
    )
    .option(
      "--down <what>",
      'a breakdown, as in "press on 2026-03-27" or "press from 2026-03-27 06:00 to 2026-03-27 14:00"',
      adding((text) => `down: ${text}`, breakdownOf),
    )
    .option("--problem <file>", "a whole other problem", (file) => {
      const variant = variantFor(file);
      if (variant.file !== undefined)
        throw new InvalidArgumentError("A variant has one problem; begin a new --variant.");
      variant.file = file;
    })
    .option("--variant <name>", "the changes that follow, up to the next --variant, are one variant", (name) => {
      named = { name, changes: [] };
      variants.push(named);
    });
  return variants;
}

export function requireVariant(variants: TypedVariant[]): void {
  if (variants.length === 0)
    throw new InputError("there is no variant; give one with --shift, --add, --down or --problem");
}
