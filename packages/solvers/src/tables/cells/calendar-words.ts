// The names of months and weekdays in English, German, Spanish, French and Portuguese, without accents.

const MONTHS = [
  "january januar janner enero janvier janeiro",
  "february februar febrero fevrier fevereiro",
  "march marz maerz mrz marzo mars marco",
  "april abril avril",
  "may mai mayo maio",
  "june juni junio juin junho",
  "july juli julio juillet julho",
  "august agosto aout",
  "september septiembre setiembre septembre setembro",
  "october oktober octubre octobre outubro",
  "november noviembre novembre novembro",
  "december dezember diciembre decembre dezembro",
].map((names) => names.split(" "));

/** For each language, from Monday. A day may be cut to its first two letters or more. Other names follow a slash. */
export const WEEKDAYS = [
  "monday tuesday wednesday thursday friday saturday sunday",
  "montags dienstags mittwochs donnerstags freitags samstags/sonnabends sonntags",
  "lunes/l martes/m miercoles/x jueves/j viernes/v sabados/s domingos/d",
  "lundis mardis mercredis jeudis vendredis samedis dimanches",
  "segundas/2a tercas/3a quartas/4a quintas/5a sextas/6a sabados domingos",
].map((days) => days.split(" ").map((names) => names.split("/")));

/** In lower case, without accents, and with single spaces. */
export function plainWords(text: string): string {
  const bare = /[^ -~]/.test(text) ? text.normalize("NFKD").replace(/\p{M}/gu, "") : text;
  return bare.toLowerCase().replace(/\s+/g, " ");
}

/** The position of the only entry that has `word` as a name, or as the first `least` or more letters of one. Else -1. */
function positionOf(word: string, entries: string[][], least: number): number {
  const fits = (names: string[]): boolean =>
    names.some((name) => name === word || (word.length >= least && name.startsWith(word)));
  const first = entries.findIndex(fits);
  return first === entries.findLastIndex(fits) ? first : -1;
}

/** From 1, or 0 for any other word. */
export function monthNamed(word: string): number {
  return positionOf(word, MONTHS, 3) + 1;
}

/** From 0 for Monday, or -1. `language` is one of `WEEKDAYS`. */
export function weekdayNamed(word: string, language: string[][]): number {
  return positionOf(word, language, 2);
}
