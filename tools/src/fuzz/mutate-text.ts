// Changes that know nothing of a file's structure: to its bytes, its tokens and its lines.
import type { Dice } from "./dice.ts";
import { NASTY, nastyLike, stretched } from "./nasty.ts";

const BYTES = [0, 1, 9, 10, 13, 26, 34, 44, 92, 127, 128, 0xc3, 0xef, 0xfe, 0xff];

export function mutateBytes(bytes: Uint8Array, dice: Dice): Uint8Array {
  const at = dice.below(bytes.length);
  const splice = (removed: number, added: ArrayLike<number>): Uint8Array =>
    Buffer.concat([bytes.subarray(0, at), Uint8Array.from(added), bytes.subarray(at + removed)]);
  const from = dice.below(bytes.length);
  return dice.pick([
    () => splice(1, [bytes[at] ^ (1 << dice.below(8))]),
    () => splice(dice.below(2), [dice.pick(BYTES)]),
    () => splice(4, [255, 255, 255, dice.pick([127, 255])]),
    () => splice(dice.between(1, 12), []),
    () => splice(0, bytes.subarray(from, from + dice.between(1, 40))),
    () => bytes.subarray(0, at),
  ])();
}

/** Drops, repeats or swaps items of a list, in place. */
export function shuffleItems<Item>(items: Item[], dice: Dice): void {
  if (items.length === 0) return;
  const [at, other] = [dice.below(items.length), dice.below(items.length)];
  dice.pick([
    () => items.splice(at, 1),
    () => items.splice(at),
    () => items.splice(other, 0, structuredClone(items[at])),
    () => items.splice(other, 0, ...items.splice(at, 1)),
    () => items.reverse(),
  ])();
}

const TOKEN = /([\w.+-]+)/;

export function mutateText(text: string, dice: Dice): string {
  if (dice.oneIn(5)) {
    const lines = text.split("\n");
    shuffleItems(lines, dice);
    return lines.join("\n");
  }
  // Tokens have the odd positions, and what parts them the even ones.
  const parts = text.split(TOKEN);
  const anyToken = (): number => Math.min(parts.length - 1, 1 + 2 * dice.below(parts.length >> 1));
  const at = anyToken();
  if (dice.oneIn(12)) parts[at] = stretched(parts[at], dice);
  else if (dice.oneIn(8)) parts[at] = dice.pick(["", parts[anyToken()], `${parts[at]} ${parts[at]}`]);
  else parts[at] = nastyLike(parts[at], dice);
  return parts.join("");
}

/** One of the `names` becomes a nasty one in all the texts, so that what refers to it still does. */
export function renamed(texts: string[], names: string[], dice: Dice, quote: (name: string) => string): string[] {
  const [name, nasty] = [dice.pick(names), dice.pick(NASTY.NAMES)];
  const pattern = new RegExp(`"${name}"|(?<=^|[,;\t])${name}(?=$|[,;\t])`, "gm");
  return texts.map((text) => text.replace(pattern, () => quote(nasty)));
}

/** The text as a file: mostly as it is in UTF-8, else in another encoding or damaged. */
export function saved(text: string, dice: Dice): Uint8Array {
  const lines = dice.oneIn(10) ? text.replaceAll("\n", dice.pick(["\r\n", "\r"])) : text;
  const bytes = dice.oneIn(12)
    ? Buffer.from(dice.pick(["", "\uFEFF"]) + lines, dice.pick(["utf16le", "latin1", "utf8"] as const))
    : Buffer.from(lines);
  return dice.oneIn(10) ? dice.repeat<Uint8Array>(bytes, (own) => mutateBytes(own, dice)) : bytes;
}
