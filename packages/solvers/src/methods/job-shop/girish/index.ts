import type { LazyMethod } from "../../../engine/method.ts";

export const GIRISH_METHODS: readonly LazyMethod[] = [];
