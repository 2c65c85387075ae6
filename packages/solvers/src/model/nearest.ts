import { distance } from "fastest-levenshtein";

/** Words that people use for our fields but that are far from them in spelling. */
const SYNONYMS = new Map([
  ["p", "duration"],
  ["processingtime", "duration"],
  ["d", "due"],
  ["r", "release"],
  ["w", "tardyWeight"],
  ["weight", "tardyWeight"],
  ["name", "id"],
  ["predecessors", "after"],
  ["orders", "jobs"],
  ["tasks", "jobs"],
]);

function squash(word: string): string {
  return word
    .slice(0, 64)
    .toLowerCase()
    .replace(/[\s_-]/g, "");
}

/** The known word that `word` most likely means. A word that begins with a known one (`dueDate`) counts as close. */
export function nearest(word: string, known: readonly string[]): string {
  const typed = squash(word);
  const synonym = SYNONYMS.get(typed);
  if (synonym !== undefined && known.includes(synonym)) return synonym;
  let best = known[0];
  let bestScore = Infinity;
  for (const candidate of known) {
    const plain = squash(candidate);
    const score = Math.min(distance(typed, plain), typed.startsWith(plain) ? 1.5 : Infinity);
    if (score < bestScore) [best, bestScore] = [candidate, score];
  }
  return best;
}
