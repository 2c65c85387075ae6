import { firstEndingAfter, type Stretch } from "../../model/stretches.ts";

/** A stretch of ticks in which something is not to be had, and the jobs that have it then. */
export interface Block {
  from: number;
  to: number;
  jobs?: number[];
}

/** Blocks that may overlap, for look-ups by time. */
export class Blocks<Kind extends Block = Block> {
  private readonly blocks: Kind[];
  /** For each block its start, and the latest end up to it. */
  private readonly reaches: Stretch[];

  constructor(blocks: Kind[]) {
    this.blocks = blocks.toSorted((first, second) => first.from - second.from);
    let latest = -Infinity;
    this.reaches = this.blocks.map(({ from, to }) => {
      latest = Math.max(latest, to);
      return [from, latest];
    });
  }

  /** Those that reach into the stretch, in the order of their starts. */
  within(from: number, to: number): Kind[] {
    const found: Kind[] = [];
    for (let k = firstEndingAfter(this.reaches, from); k < this.blocks.length && this.blocks[k].from < to; k++) {
      if (this.blocks[k].to > from) found.push(this.blocks[k]);
    }
    return found;
  }
}
