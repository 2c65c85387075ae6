// Values at the edges of what the readers take, by kind.
import type { Dice } from "./dice.ts";

const list = (text: string): string[] => text.split("|");

const NUMERALS = list(
  "0|-0|1|-1|2|3|7|0.1|0.5|2.25|0.000001|1e-7|1e-9|1e-13|1e-300|5e-324|0.30000000000000004|0.3333333333333333|255|" +
    "5001|65536|99999|100001|1048577|25569|46000.5|2958465|2958466|2147483647|2147483648|4294967296|1e9|1e12|1e13|" +
    "-1e13|999999999999.5|1e15|9007199254740991|9007199254740993|1e21|1e308|-1e308|1e999|20270301",
);

const NAMES = [
  ...list("__proto__|constructor|toString|hasOwnProperty|valueOf|length|0|1|01|007|-0|1e3|M1|M2|m1|*|-|all|start|none"),
  ...list(
    "Total|Plan|Summary|History|Order|Status|Cost|Step|rejected|#N/A|=1+1|'=1|@x|+1|_x0041_|$&|a,b|a;b|a (step 1)",
  ),
  ...list(
    '| |\t|a\nb|a\r\nb| a |"|a"b|\\|</svg>|<b>&amp;|]]>|\u001b[2J|\0|\ud800|x\udc00|\u{1F600}|\u202e|\u200b|\ufeff',
  ),
  ...list("\uffff|\ufffd|\u0130|\ufdfa|e\u0301|2027-03-01|1:30|sep=;"),
  "long ".repeat(400),
];

const DATES = list(
  "2027-03-28 02:30|2027-10-31 02:30|2027-10-31 02:30+01:00|2027-03-28|2027-03-14 02:00|2027-03-02 24:00|2027-02-29|" +
    "2028-02-29|2027-03-01 06:00:01|2027-03-01 06:00:00.001|2027-03-01T06:00Z|2027-03-01 06:00-18:00|2027-03-01 06:07|" +
    "2027-02-01|2027-04-05 12:00|0000-01-01|0100-01-01 00:00|0999-12-31 12:00|1582-10-10|1893-04-01 00:03|1899-12-30|" +
    "1969-12-31 23:59|1970-01-01|1998-01-01 00:00|2011-12-30|2038-01-19 03:14:08|2056-12-31|9999-12-31|" +
    "9999-12-31 24:00|9999-12-31 23:59-18:00|01/02/2027|13/13/2027|3/27/27 12:00 AM|31.12.99|March 0, 2027|1-Mar-27|" +
    "28.12|mar 2 mar 2027|2027-03-02T00:00:00+01:00|2027-03-02 14:30 BST|20270302T143000Z|2027-03-02 14:30:00.123456",
);

const SPANS = list(
  "0 min|1 s|0.001 s|0.0001 s|7 min|1,5 h|1,500 min|8 h|9 h|24:00|00:00|0:00:00.5|23:59|2 d|400 d|5000 h|200000 h|" +
    "365000 d|365000 d 8760000 h|99999999999:00|1 h 1 h|-1 h|1e3 s|12 am|06:00|22:00|02:30|7.142857 h|P1DT2H|1h30",
);

const ZONES = list(
  "UTC|utc|Europe/Berlin|America/New_York|America/Sao_Paulo|Australia/Lord_Howe|Pacific/Apia|Pacific/Kiritimati|" +
    "Africa/Monrovia|Africa/Casablanca|Asia/Kathmandu|Antarctica/Troll|Etc/GMT+12|+01:00|local|Mars/Olympus",
);

const WEEKDAYS = list("Mon-Sun|Sun|Fri-Mon|Sat, Sun|Mon-Mon|Mon-|daily|Mon-Tue-Wed");

export const NASTY = { NUMERALS, NAMES, DATES, SPANS, ZONES, WEEKDAYS };

const KINDS: [RegExp, string[]][] = [
  [/^[-+]?[\d.,]+$(?<!\.\d{4})/, NUMERALS],
  [/^\d+[-./]\d+[-./]\d/, DATES],
  [/^[\d.,]+ ?[a-z]+$|^\d+:\d\d/, SPANS],
  [/^[A-Z][a-z]+\/[A-Z]|^UTC$/, ZONES],
  [/^(Mon|Sat|Sun)\b/, WEEKDAYS],
];

/** Mostly a value of the same kind as `text`, which has a chance to be read. */
export function nastyLike(text: string, dice: Dice): string {
  const own = KINDS.find(([pattern]) => pattern.test(text.slice(0, 40)))?.[1] ?? NAMES;
  if (own === NUMERALS && dice.oneIn(3)) return String(dice.below(12));
  return dice.pick(dice.oneIn(8) ? dice.pick(Object.values(NASTY)) : own);
}

/** A pattern that backtracks takes about a second on a run of this length. */
const RUN_LENGTH = 40_000;
const RUN_PIECES = list(' |0|1|1,|1.|1 |111,|a|a |(|[|"|""|/|.|-|\n|\t|<|&|\u200b');

/** The text with a long run in it, of a piece of itself or of a sign that patterns repeat. */
export function stretched(text: string, dice: Dice): string {
  const at = dice.between(0, text.length);
  const piece = (dice.oneIn(2) && text.slice(at, at + dice.between(1, 3))) || dice.pick(RUN_PIECES);
  return text.slice(0, at) + piece.repeat(RUN_LENGTH / piece.length) + dice.pick(["", "", "!"]) + text.slice(at);
}
