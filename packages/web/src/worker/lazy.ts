import type { TaskContext } from "../shared/protocol.ts";

/** A task whose code is fetched on first use. */
export function lazy<Input, Report, Output>(
  load: () => Promise<(input: Input, context: TaskContext<Report>) => Output>,
) {
  return async (input: Input, context: TaskContext<Report>): Promise<Awaited<Output>> =>
    await (await load())(input, context);
}
