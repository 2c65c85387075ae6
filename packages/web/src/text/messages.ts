// The library's messages name the command's flags. The page has a control for each.

export const SETTING_LABELS: Record<string, string> = {
  "plan-start": "Plan start",
  "time-zone": "Time zone",
  "duration-unit": "Unit of durations",
  "weights-per": "Weights per",
  "date-order": "Order of dates",
  decimal: "Decimal mark",
  machines: "Machines",
  encoding: "Encoding",
  format: "Format",
  instance: "Instance",
  "due-factor": "Due factor",
  jobs: "Jobs",
  idle: "Idle time",
  "no-idle": "Idle time",
};

export function inPageWords(message: string): string {
  return message
    .replace(/ \(--[a-z-]+[^()]*\)/g, "")
    .replace(/^--(column|sheet): /, "")
    .replace(/give --column "\w+=HEADER"/g, "choose it in the menu above its column")
    .replace(/--column "\w+=HEADER"/g, "the menu above a column")
    .replace(/(as in|with) --(table|sheet) [^,]*/g, "in the menu “Holds”")
    .replace(/(--[a-z-]+) \w+ or \1 \w+/g, "$1")
    .replace(/, as in --time-zone \S+/g, " under --time-zone")
    .replace(/(--duration-unit) minute or hour/, "$1")
    .replace(/(give )?(?<!\S)--([a-z-]+)/g, (text, verb, flag) =>
      Object.hasOwn(SETTING_LABELS, flag) ? `${verb ? "set " : ""}“${SETTING_LABELS[flag]}”` : text,
    );
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** `tardyWeight` becomes "tardy weight". */
export function spaced(name: string): string {
  return name.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}
