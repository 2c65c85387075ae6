// The days of a shift, rewritten as the JSON problem has them: `Mon-Fri`, `Sat, Sun`.
import { parseWeekdays, TextFault } from "../../model/dated/text.ts";
import type { Cell } from "../files/sheet.ts";
import { plainWords, WEEKDAYS, weekdayNamed } from "./calendar-words.ts";

const SHORT_NAMES = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const MOST_SAMPLES = 200;

/** "Werktags" is missing, as it may or may not take in Saturday. */
const GROUPS: [RegExp, string][] = [
  [/^(daily|all|all days|every ?day|\*|tae?glich|alle( tage)?|jeden tag|diario|diariamente)$/, "Mon-Sun"],
  [/^(todos( l?os dias)?|tous( les jours)?|quotidien)$/, "Mon-Sun"],
  [/^(weekdays?|work ?days|working days|wochentags|(dias )?(laborables|uteis)|entre semana|jours ouvres)$/, "Mon-Fri"],
  [/^(week-?ends?|wochenende|fi(n|m|nes|ns) de semana)$/, "Sat-Sun"],
];

/** With `-` for a range and `, ` for a list. */
function punctuated(text: string): string {
  return text
    .replaceAll(".", "")
    .replace(/\s+/g, " ")
    .replace(/[- ]feiras?\b|^(?:from|von|de|du) /gi, "")
    .replace(/ ?(?:[-–—]|\b(?:to|through|thru|bis|a|al|au|ate|hasta)\b) ?/gi, "-")
    .replace(/(?:[\s,;/&+|]|\b(?:and|und|y|et|e)\b)+/gi, ", ");
}

/** Undefined unless all its words are weekdays of the language. */
function translated(cell: Cell, language: string[][]): string | undefined {
  const text = punctuated(plainWords(String(cell)));
  const days = text.replace(/[^-, ]+/g, (word) => SHORT_NAMES[weekdayNamed(word, language)] ?? "?");
  return days.includes("?") ? undefined : days;
}

/** "Do" is Thursday in German and Sunday in Spanish, so a cell is read in the language that fits most of `column`. */
export function weekdaysParser(column: (Cell | undefined)[]): (cell: Cell) => string {
  const samples = [...new Set(column)].filter((cell) => cell !== undefined).slice(0, MOST_SAMPLES);
  const fits = WEEKDAYS.map((language) => samples.filter((cell) => translated(cell, language)).length);
  return (cell) => {
    const group = GROUPS.find(([pattern]) => pattern.test(plainWords(String(cell))));
    if (group) return group[1];
    const readings = WEEKDAYS.map((language) => translated(cell, language));
    const most = Math.max(...fits.filter((_, k) => readings[k]));
    const [first, second] = new Set(readings.filter((days, k) => days && fits[k] === most));
    if (first === undefined)
      throw new TextFault('which does not name weekdays; write them as in "Mon-Fri" or "Sat, Sun"');
    if (second) throw new TextFault(`which is ${first} in one language and ${second} in another; spell the days out`);
    const days = readings[0] ? punctuated(String(cell)) : first;
    parseWeekdays(days);
    return days;
  };
}
