export { tidy } from "../engine/rows.ts";
