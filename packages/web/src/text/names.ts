// Shortens names so that they can still be told apart.

/** From so many letters on, a shortened name keeps its beginning too. */
const ROOM_FOR_HEAD = 10;

/** For each name, the index of the first letter that no other name with the same beginning shares. */
export function tellingLetters(names: string[]): Int32Array {
  const telling = new Int32Array(names.length);
  const sorted = [...names.keys()].sort((first, second) => (names[first] < names[second] ? -1 : 1));
  for (let rank = 1; rank < sorted.length; rank++) {
    const [first, second] = [sorted[rank - 1], sorted[rank]];
    if (names[first] === names[second]) continue;
    let shared = 0;
    while (names[first][shared] === names[second][shared]) shared++;
    telling[first] = Math.max(telling[first], shared);
    telling[second] = shared;
  }
  return telling;
}

/** About `count` letters of the name. They hold the telling one, and the rest of its word if that is short. */
export function abridged(name: string, telling: number, count: number): string {
  if (name.length <= count + 1) return name;
  const word = /^[\p{L}\p{N}]*/u.exec(name.slice(telling + 1))?.[0].length ?? 0;
  const end = Math.min(name.length, telling + 1 + Math.min(word, count >> 1));
  const usualHead = count >= ROOM_FOR_HEAD ? Math.floor(count / 3) : 0;
  // The last letters of an earlier word say less than the first of the name.
  const tail = name.slice(end - count + usualHead, end).replace(/^\S{0,2}\s(?=\S)/, "");
  const text = end <= count ? name.slice(0, count) : `${name.slice(0, count - tail.length)}…${tail}`;
  // A cut may fall inside a pair of surrogates.
  return (end < name.length ? `${text}…` : text).replace(/\p{Cs}/gu, "");
}
