import type { LazyMethod } from "../../engine/method.ts";

export const MIP_METHODS: readonly LazyMethod[] = [];
