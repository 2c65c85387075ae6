import type { LazyMethod } from "../../../engine/method.ts";

export const JING_METHODS: readonly LazyMethod[] = [];
