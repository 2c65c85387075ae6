// Names for jobs that are legal in LP and MPS files, whatever their ids are.
import type { Naming } from "../methods/mip/parts/draft.ts";
import type { Shop } from "../methods/mip/parts/shop.ts";
import { fromTicks } from "../model/time-grid.ts";
import type { ValidProblem } from "../model/validate.ts";

/** With two labels, a stem and a time, a name stays within the 100 characters that CBC reads. */
const LONGEST_LABEL = 24;

function plainForm(id: string): string {
  const unaccented = id.slice(0, 200).normalize("NFKD").replace(/\p{M}/gu, "");
  return unaccented.replace(/[^A-Za-z0-9_]+/g, "_").slice(0, LONGEST_LABEL);
}

/** An id in letters, digits and `_`. One that had to change and is then not unique gets its position, after a dot. */
export function labelsOf(ids: readonly string[]): string[] {
  const forms = ids.map(plainForm);
  const uses = new Map<string, number>();
  for (const form of forms) uses.set(form, (uses.get(form) ?? 0) + 1);
  return forms.map((form, job) => {
    if (form !== "" && (form === ids[job] || (uses.get(form) === 1 && /[^_]/.test(form)))) return form;
    return `${/[^_]/.test(form) ? form : "job"}.${job + 1}`;
  });
}

/** A job of several operations names each by its number from 0, as results do. */
export function namingOf({ grid }: ValidProblem, shop: Shop, labels: string[]): Naming {
  return {
    job: (job) => labels[job],
    operation(operation) {
      const job = shop.owner[operation];
      const isAlone = shop.firstOf(job) === shop.lastOf(job);
      return isAlone ? labels[job] : `${labels[job]}#${operation - shop.firstOf(job)}`;
    },
    // A small number would print with an exponent, whose sign is not legal in a name.
    time: (ticks) => fromTicks(grid, ticks).toFixed(grid.places),
  };
}
