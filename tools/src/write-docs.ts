import { writeMethodTable } from "./method-table.ts";

writeMethodTable();
