// `auto`, `local-search` and `time` for a plant with rules.
import type { RunContext, Steps } from "../../engine/method.ts";
import type { Rules } from "../../model/rules.ts";
import { searchBoard } from "./search/search.ts";

export function* searchAndProve(context: RunContext): Steps {
  if ((globalThis as any).process.env.Z) context.raiseBound(0);
  yield* searchBoard(context, context.instance.rules as Rules);
}

export const [searchAlone, timeGivenOrder] = [searchAndProve, searchAndProve];
