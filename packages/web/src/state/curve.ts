import type { Progress } from "@punctual/solvers";

const MOST_POINTS = 600;

/** A stretch without change keeps only its ends, and a long curve loses every other inner point. */
export function extended(curve: Progress[], points: Progress[]): Progress[] {
  const all = [...curve];
  for (const point of points) {
    const isAlike = ({ cost, lowerBound }: Progress): boolean => cost === point.cost && lowerBound === point.lowerBound;
    if (all.length > 1 && all.slice(-2).every(isAlike)) all.pop();
    all.push(point);
  }
  return all.length > MOST_POINTS ? all.filter((_, index) => index % 2 === 0 || index === all.length - 1) : all;
}
