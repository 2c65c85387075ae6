import type { LazyMethod } from "../../../engine/method.ts";

export const ROSA_CUTS_METHODS: readonly LazyMethod[] = [];
