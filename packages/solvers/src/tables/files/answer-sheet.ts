// The sheet in which a workbook says how its other sheets are to be read: a row for each answer.
import { InputError, show, showList } from "../../model/input-error.ts";
import { ROLES } from "../options.ts";
import type { Cell, Sheet, SheetAnswers } from "./sheet.ts";

export const ANSWER_SHEET = "How to read";
export const ANSWER_HEADERS = ["Sheet", "Question", "Answer", "Column"];

export const QUESTIONS = {
  role: "Holds",
  headerRow: "Header row",
  column: "Column holds",
  name: "Full name",
  delimiter: "Was separated by",
  epoch: "Days count from",
};

const HOLDINGS = [...ROLES, "nothing"];

/** A tab would be trimmed from its cell. */
export const TAB = "tab";

/** The other sheets, each with its answers. Those about a sheet that has since been deleted do no harm. */
export function withAnswers(sheets: Sheet[]): Sheet[] {
  const own = sheets.find(({ name, rows }) => name === ANSWER_SHEET && rows[0].cells.join() === ANSWER_HEADERS.join());
  if (!own || sheets.length === 1) return sheets;
  return sheets
    .filter((sheet) => sheet !== own)
    .map((sheet) =>
      own.rows
        .slice(1)
        .filter(({ cells }) => String(cells[0]) === sheet.name)
        .reduce((sofar, { number, cells }) => answered(sofar, cells, `sheet ${show(own.name)}, row ${number}`), sheet),
    );
}

function answered(sheet: Sheet, [, question, cell = "", header]: (Cell | undefined)[], place: string): Sheet {
  const answer = String(cell);
  const adding = (more: SheetAnswers): Sheet => ({ ...sheet, answers: { ...sheet.answers, ...more } });
  const must = (holds: boolean, rule: string): void => {
    if (!holds) throw new InputError(`${place}: ${rule}; correct it, or delete the row`);
  };
  must(answer !== "", "the answer is empty");
  switch (question) {
    case QUESTIONS.role:
      must(HOLDINGS.includes(answer), `a sheet holds one of ${HOLDINGS.join(", ")}`);
      return adding({ role: answer as SheetAnswers["role"] });
    case QUESTIONS.headerRow:
      must(/^[1-9]\d*$/.test(answer), "the header row must be a whole number from 1");
      return adding({ headerRow: Number(answer) });
    case QUESTIONS.column:
      must(header !== undefined, "no column is named");
      return adding({ columns: [...(sheet.answers?.columns ?? []), [answer, String(header)]] });
    case QUESTIONS.name:
      return { ...sheet, name: answer };
    case QUESTIONS.delimiter:
      return adding({ delimiter: answer === TAB ? "\t" : answer });
    default:
      must(question === QUESTIONS.epoch, `the question must be one of ${showList(Object.values(QUESTIONS), 10)}`);
      return { ...sheet, countsFrom1904: answer === "1904" };
  }
}
