// Several threads on one large plan. Each makes its moves in one stretch of time, and sends the others its plan now and
// then, who take that stretch from it. The cuts swing to and fro, so that operations can cross them.
import type { Solution } from "@punctual/core-wasm/shop";
import type { Engine } from "./engine.ts";

/** The work between two posts, for each operation, and the least. */
const POST_WORK = { perOperation: 0.012, least: 30 };

/** How often in a run, and how far as a share of a stretch, the cuts swing. */
const SWINGS = 12;
const SWING = 0.25;

export class Stretches {
  private readonly own: Solution;
  private readonly theirs: Solution;
  private nextPost = 0;

  constructor(private readonly engine: Engine) {
    this.own = engine.kernel.newSolution();
    this.theirs = engine.kernel.newSolution();
  }

  /** Where the thread's stretch begins, as a share of the operations. All threads agree on it but for their lag. */
  private cutBefore(thread: number): number {
    const { context } = this.engine;
    if (thread === 0 || thread === context.threadCount) return thread / context.threadCount;
    const phase = (SWINGS * context.spentShare()) % 1;
    return (thread + SWING * (4 * Math.abs(phase - 0.5) - 1)) / context.threadCount;
  }

  focus(): void {
    const { context, kernel } = this.engine;
    kernel.setFocus(this.cutBefore(context.thread), this.cutBefore(context.thread + 1));
  }

  /** Posts the graph if that is due, and loads it with what the others have posted. `best` is kept up to date. */
  exchange(best: Solution): void {
    const { engine, own, theirs } = this;
    const { context, kernel } = engine;
    const posts = context.takePosts().filter(({ stretch }) => stretch);
    const isDue = engine.spent >= this.nextPost;
    if (!isDue && posts.length === 0) return;
    own.forget();
    kernel.store(own);
    const stretch = { from: this.cutBefore(context.thread), to: this.cutBefore(context.thread + 1) };
    for (const post of posts) {
      if (!post.stretch || !engine.write(theirs, post.schedule)) continue;
      // Where two threads disagree on the side of a cut that an operation is on, the earlier one decides.
      own.adopt(theirs, post.stretch, post.stretch.from > stretch.from ? stretch.to : 0);
      engine.evaluate(own);
      kernel.store(best);
    }
    if (!isDue) return;
    this.nextPost = engine.spent + Math.max(POST_WORK.least, POST_WORK.perOperation * engine.size);
    const { operations, machines, starts, ends } = own.read();
    context.post({ schedule: { operations, lanes: machines, starts, ends, cost: own.cost }, stretch });
  }
}
