import type { LazyMethod } from "../../../engine/method.ts";

export const HOOGEVEEN_OOSTERHOUT_METHODS: readonly LazyMethod[] = [];
