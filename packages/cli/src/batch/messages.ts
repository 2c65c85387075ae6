import { printable } from "../terminal/text.ts";

export function note(text: string, { quiet }: { quiet?: boolean }): void {
  if (!quiet) process.stderr.write(`${printable(text)}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`warning: ${printable(text)}\n`);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
