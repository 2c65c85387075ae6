// When each tool is held and each crew is at work.
import type { Stretch } from "../model/stretches.ts";
import { type Bar, type Lane, piecesOf, setupStart, setupStretch } from "./lanes.ts";
import type { Use } from "./rule-terms.ts";

/** An amount of a resource that one machine has for a stretch of time. */
export interface Hold {
  stretch: Stretch;
  amount: number;
  /** Several while a tool stays mounted. */
  bars: Bar[];
}

/** By the id of the resource, in order of their starts. What takes no time holds nothing. */
export function holdsOf(lanes: Lane[]): Map<string, Hold[]> {
  const holds = new Map<string, Hold[]>();
  const take = ({ resource, amount }: Use, stretch: Stretch, bar: Bar): void => {
    if (!holds.has(resource)) holds.set(resource, []);
    holds.get(resource)?.push({ stretch, amount, bars: [bar] });
  };
  for (const bar of lanes.flatMap(({ bars }) => bars)) {
    const { row, terms } = bar;
    if (!terms?.leads) continue;
    for (const tool of terms.tools) {
      const last = terms.mounted.includes(tool.resource) ? holds.get(tool.resource)?.at(-1) : undefined;
      if (last?.amount === tool.amount) {
        last.stretch[1] = row.end;
        last.bars.push(bar);
      } else {
        take(tool, [last?.stretch[1] ?? setupStart(bar), row.end], bar);
      }
    }
    for (const crew of terms.crews) {
      for (const piece of piecesOf(terms.workBreaks, row.start, row.end)) take(crew, piece, bar);
    }
    for (const crew of terms.setters) {
      for (const piece of piecesOf(terms.setupBreaks, ...setupStretch(bar))) take(crew, piece, bar);
    }
  }
  for (const [resource, own] of holds) {
    const lasting = own.filter(({ stretch: [from, to] }) => from < to);
    holds.set(
      resource,
      lasting.sort((first, second) => first.stretch[0] - second.stretch[0]),
    );
  }
  return holds;
}
