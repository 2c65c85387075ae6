// Time zones as cells and settings name them.
import { TextFault } from "../../model/dated/text.ts";
import { ABBREVIATED_ZONE, Zone } from "../../model/dated/zone.ts";

/** Those that mean one offset wherever they are in use. BST, CST, IST and AST do not. */
const OFFSETS = new Map(
  Object.entries({
    Z: "z utc gmt wet",
    "+01:00": "cet mez west",
    "+02:00": "cest mesz eet",
    "+03:00": "eest",
    "-03:00": "brt",
    "-04:00": "edt",
    "-05:00": "est cdt",
    "-06:00": "mdt",
    "-07:00": "mst pdt",
    "-08:00": "pst",
  }).flatMap(([offset, names]) => names.split(" ").map((name) => [name, offset])),
);

/** What follows a time, in lower case, as `Z` or an offset. */
export function offsetNamed(text: string): string {
  const [, sign, digits] = /([-+])([\d:]+)$/.exec(text) ?? [];
  const offset = sign ? sign + digits.replace(/^\d(?=:|\d\d$|$)/, "0$&") : OFFSETS.get(text);
  if (offset) return offset;
  throw new TextFault(
    `in which "${text.toUpperCase()}" names no one time zone; leave it out, and give --time-zone with a name like Europe/London`,
  );
}

/** EST and MST are zones without summer time, which hardly anybody means who types them. The others are no zones, or several. */
export function zoneNamed(cell: string | number): string {
  if (/^(?:[emci]st|[cew]est|mesz?|mez|[ecmp]dt)$/i.test(String(cell))) throw new TextFault(ABBREVIATED_ZONE);
  return new Zone(String(cell)).name;
}
