// The library's messages name the command's flags and the fields of its JSON. The page has a control or a word for each.
import { fieldLabel, isFieldName } from "./fields.ts";

export { spaced } from "./fields.ts";

export const SETTING_LABELS: Record<string, string> = {
  "plan-start": "Plan start",
  "time-zone": "Time zone",
  "duration-unit": "Unit of durations",
  "weights-per": "Weights per",
  "date-order": "Order of dates",
  "header-row": "Header row",
  decimal: "Decimal mark",
  machines: "Machines",
  encoding: "Encoding",
  format: "Format",
  instance: "Instance",
  "due-factor": "Due factor",
  jobs: "Jobs",
  idle: "Idle time",
  "no-idle": "Idle time",
};

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const COLUMN = String.raw`--column "(?:[\w-]+\.)?(\w+)=(?:[^"\\]|\\.)*"`;

const pattern = (text: string): RegExp => new RegExp(text, "g");

function withoutColumnFlags(message: string): string {
  return message
    .replace(pattern(`give ${COLUMN} or another field to use it, or ${COLUMN} to`), "say in its menu what it holds, or")
    .replace(pattern(`give ${COLUMN} to set it aside`), "set it aside in its menu")
    .replace(pattern(`aside with ${COLUMN}`), "aside in its menu")
    .replace(pattern(`give ${COLUMN}`), (_, field) => `choose “${fieldLabel(field)}” in the menu of the column`)
    .replace("in the menu of the column for the column that", "in the menu of the column that")
    .replace(pattern(COLUMN), (_, field) => `“${fieldLabel(field)}”`);
}

function withoutSheetFlags(message: string): string {
  return message
    .replace(pattern(`give --sheet ${QUOTED} to use it, or hide it`), "say under “Holds” what it holds, or “Nothing”")
    .replace(/with --table \w+=FILE/g, "with “Add a table”")
    .replace(/(say so|say which) (as in|with) --(table|sheet) .*/g, "$1 under “Holds”")
    .replace(/choose with --sheet [\w-]+=NAME/g, "set the other's “Holds” to “Nothing”")
    .replace(/name it with --sheet( NAME)?/g, "say so under “Holds”");
}

function withoutSettingFlags(message: string): string {
  return message
    .replace(/(--[a-z-]+) \w+ or \1 \w+/g, "$1")
    .replace(
      /--decimal (\w+ if .*?)(?:--decimal (?=\w+$)|$)/gm,
      (text, first) => `--decimal to ${first}${text.endsWith(" ") ? "to " : ""}`,
    )
    .replace(/, as in --time-zone \S+/g, " under --time-zone")
    .replace(/(--duration-unit) minute or hour/g, "$1")
    .replace(", or the setting Makespan weight", "")
    .replace(/overridden by its flag/g, "as under Settings")
    .replace(/(give )?(?<!\S)--([a-z-]+)/g, (text, verb, flag) =>
      Object.hasOwn(SETTING_LABELS, flag) ? `${verb ? "set " : ""}“${SETTING_LABELS[flag]}”` : text,
    );
}

/** What stands in quotes is the user's own text. A number with so many decimals comes from a division. */
function inPlainTerms(message: string): string {
  const terms = String.raw`(?<=" as |gives the |taken for the )[a-z]+\b|\b[a-z]+(?:[A-Z][a-z]+)+\b(?!\.\w)`;
  return message.replace(pattern(String.raw`${QUOTED}|(${terms})|(\b\d+\.\d{10,}\b)`), (text, term, number) => {
    if (number) return String(Number(Number(number).toFixed(4)));
    return term && isFieldName(term) ? fieldLabel(term) : text;
  });
}

export function inPageWords(message: string): string {
  const bare = message.replace(/ \(--[a-z-]+[^()]*\)/g, "").replace(/^--(column|sheet): /, "");
  return inPlainTerms(withoutSettingFlags(withoutSheetFlags(withoutColumnFlags(bare))));
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
