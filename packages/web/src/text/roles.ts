import type { TableRole } from "@punctual/solvers/tables";

/** What a table holds, in the middle of a sentence. */
export const ROLE_LABELS: Record<TableRole, string> = {
  jobs: "orders",
  routings: "routings",
  machines: "machines",
  changeovers: "changeovers",
  "changeover-costs": "changeover costs",
  shifts: "shifts",
  holidays: "holidays",
  tools: "tools",
  crews: "crews",
  links: "links",
  settings: "settings",
};
