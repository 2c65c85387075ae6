import type { Method, Scope } from "../../engine/method.ts";

/** An algorithm that `auto` takes for the problems in its scope. */
export type Route = Scope & Pick<Method, "run" | "mostLanes">;
