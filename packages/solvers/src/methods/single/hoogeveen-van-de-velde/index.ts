import type { LazyMethod } from "../../../engine/method.ts";

export const HOOGEVEEN_VAN_DE_VELDE_METHODS: readonly LazyMethod[] = [];
