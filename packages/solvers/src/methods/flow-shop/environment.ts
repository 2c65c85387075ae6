import type { Environment } from "../general/environment.ts";

export const FLOW_SHOP: Environment = { solving: [], timing: [] };
