// Changes to the structure and the values of a JSON document.
import type { Dice } from "./dice.ts";
import { mutateText, shuffleItems } from "./mutate-text.ts";
import { NASTY, nastyLike, stretched } from "./nasty.ts";

type Node = Record<string, unknown>;

interface Place {
  parent: Node;
  key: string;
  /** The path without positions, as in `.jobs[]`. Parents with the same one take the same fields. */
  kind: string;
}

function placesIn(node: unknown, kind = ""): Place[] {
  if (typeof node !== "object" || node === null) return [];
  return Object.entries(node).flatMap(([key, child]) => [
    { parent: node as Node, key, kind },
    ...placesIn(child, Array.isArray(node) ? `${kind}[]` : `${kind}.${key}`),
  ]);
}

/** An assignment would not make `__proto__` a field, as `JSON.parse` does. */
function put(parent: Node, key: string, value: unknown): void {
  Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
}

const STRANGERS: unknown[] = [
  null,
  true,
  "",
  "1",
  0,
  [],
  {},
  [[]],
  [null],
  [1, 2],
  { M1: 1 },
  { length: 1e9 },
  { toString: 1 },
  ...["-1", "null"].map((value) => JSON.parse(`{"__proto__": ${value}}`)),
];

function changeValue(places: Place[], dice: Dice): void {
  const leaves = places.filter(({ parent, key }) => typeof parent[key] !== "object");
  const { parent, key } = dice.pick(leaves.length > 0 ? leaves : places);
  const value = parent[key];
  if (typeof value === "number") {
    put(parent, key, dice.oneIn(4) ? value + dice.between(-3, 3) : Number(dice.pick(NASTY.NUMERALS)));
  } else if (typeof value === "string") put(parent, key, (dice.oneIn(12) ? stretched : nastyLike)(value, dice));
  else put(parent, key, !value);
}

/** Copies a field from another document to where it belongs, which combines features that no sample has together. */
function graft(places: Place[], donor: unknown, dice: Dice): void {
  const offers = placesIn(donor);
  const { parent, kind } = dice.pick(places);
  const fitting = offers.filter((offer) => offer.kind === kind && !Object.hasOwn(parent, offer.key));
  if (fitting.length === 0 || Array.isArray(parent)) return;
  const offer = dice.pick(fitting);
  put(parent, offer.key, structuredClone(offer.parent[offer.key]));
}

function changeStructure(places: Place[], dice: Dice): void {
  const [{ parent, key }, other] = [dice.pick(places), dice.pick(places)];
  dice.pick([
    () => (Array.isArray(parent) ? shuffleItems(parent, dice) : delete parent[key]),
    () => (Array.isArray(parent) ? shuffleItems(parent, dice) : delete parent[key]),
    () => put(parent, key, structuredClone(dice.pick(STRANGERS))),
    () => put(parent, key, structuredClone(other.parent[other.key])),
    () => Array.isArray(parent) || put(parent, dice.pick(NASTY.NAMES), parent[key]),
  ])();
}

/** `donors` are documents of the same kind. */
export function mutateJson(sample: object, donors: readonly object[], dice: Dice): string {
  const document = dice.repeat(JSON.parse(JSON.stringify(sample)), (own) => {
    const places = placesIn(own);
    if (places.length === 0) return own;
    if (dice.oneIn(2)) changeValue(places, dice);
    else if (dice.oneIn(3)) changeStructure(places, dice);
    else for (let count = 0; count < 3; count++) graft(places, dice.pick(donors), dice);
    return own;
  });
  const text = JSON.stringify(document, null, 1);
  return dice.oneIn(10) ? mutateText(text, dice) : text;
}
