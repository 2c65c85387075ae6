import type { Environment } from "../general/environment.ts";

export const JOB_SHOP: Environment = { solving: [], timing: [] };
