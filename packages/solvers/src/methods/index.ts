import type { Method } from "../engine/method.ts";
import { auto, autoBound } from "./auto.ts";
import { lagrangian } from "./single/lagrangian.ts";
import { localSearch } from "./single/local-search.ts";
import { ssdp } from "./single/ssdp.ts";
import { subsetDp } from "./single/subset-dp.ts";
import { timing } from "./single/timing.ts";

/** The registry. The `methods` command, error messages and the docs table are drawn from it. */
export const METHODS: readonly Method[] = [auto, localSearch, ssdp, subsetDp, timing, autoBound, lagrangian];
