// Makes the profile of tables that have been read.
import { InputError } from "../../model/input-error.ts";
import { decimalsShownIn } from "../cells/numbers.ts";
import { sheetOf } from "../files/plain-sheets.ts";
import type { OpenFile } from "../inspect.ts";
import type { Intake } from "../intake.ts";
import type { TableOptions } from "../options.ts";
import { intakeFor, readCast } from "../problem/read.ts";
import { castOpened } from "../problem/roles.ts";
import { profileFrom, type TableProfile } from "./profile.ts";

/**
 * The options, and what today's cells show but tomorrow's may not: the columns of the jobs, the order of dates and the
 * decimal mark. These are added only if they change neither the problem nor the warnings, so saving settles no doubt.
 * A header row or sheet that was found is not kept, since titles and sheet names change. Throws as `readTables` does.
 */
export function profileOf(files: OpenFile[], options: TableOptions = {}): TableProfile {
  const { intake, outcome } = read(files, options);
  const readsAlike = (other: TableOptions): boolean => {
    try {
      return read(files, other).outcome === outcome;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  const spelt = { ...options, ...spellingOf(intake) };
  const columns = columnsOf(intake);
  const candidates = [{ ...spelt, columns }, { ...options, columns }, spelt];
  const best = candidates.find(readsAlike) ?? options;
  // The intake has the fields and units in their standard spelling.
  const { durationUnit, weightsPer, columns: given } = intake.options;
  return profileFrom({
    ...best,
    columns: best.columns === columns ? columns : given,
    durationUnit: options.durationUnit && durationUnit,
    weightsPer: options.weightsPer && weightsPer,
  });
}

function read(files: OpenFile[], options: TableOptions): { intake: Intake; outcome: string } {
  const opened = files.map(({ name = "", sheets }) => sheets.map((sheet) => sheetOf(sheet, name)));
  const cast = castOpened(files, opened, options, []);
  const intake = intakeFor(cast, options, []);
  const { problem, warnings } = readCast(cast, intake);
  return { intake, outcome: JSON.stringify([problem, warnings]) };
}

/** Those given, and those of the jobs that were found and whose headers are unique. */
function columnsOf({ tables, options: { columns: given = [] } }: Intake): [string, string][] {
  const jobs = tables.find(({ role }) => role === "jobs");
  const found = Object.entries(jobs?.columns ?? {}).flatMap(([field, column]): [string, string][] => {
    const isUnique = column?.header && jobs?.all.filter(({ header }) => header === column.header).length === 1;
    return isUnique && given.every(([own]) => own !== field) ? [[field, column.header]] : [];
  });
  return [...found, ...given];
}

/** Only what the cells showed. A settings table stays in charge of what it sets. */
function spellingOf({ tables, shownOrder, options }: Intake): TableOptions {
  const texts = options.decimal ? [] : tables.filter(({ sheet }) => sheet.delimiter !== undefined);
  const decimals = new Set(
    texts.flatMap(({ rows, columns: { id, route, step, ...others } }) => decimalsShownIn(rows, Object.values(others))),
  );
  return {
    ...(shownOrder?.order && { dateOrder: shownOrder.order }),
    ...(decimals.size === 1 && { decimal: [...decimals][0] }),
  };
}
