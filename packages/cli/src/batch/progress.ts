import { clearProgress } from "../terminal/progress.ts";
import { note } from "./messages.ts";
import { causeOf, describeRun, hasFailed, type RunLine } from "./run-line.ts";

const BAR_WIDTH = 24;
const MOST_FAILURES_SHOWN = 10;
/** Without a terminal, a line marks each tenth of the runs, but no sooner than this after the last. */
const LEAST_SECONDS_BETWEEN_LINES = 5;

function clock(seconds: number): string {
  const whole = Math.round(seconds);
  const two = (value: number): string => String(value % 60).padStart(2, "0");
  return `${Math.floor(whole / 3600)}:${two(Math.floor(whole / 60))}:${two(whole)}`;
}

/** A bar on a terminal, and a few lines elsewhere. */
export class StudyProgress {
  private done = 0;
  private failed = 0;
  private readonly causes = new Set<string>();
  private lastLine = { tenth: 0, seconds: 0 };
  private readonly startTime = process.uptime();
  private readonly timer?: NodeJS.Timeout;

  constructor(
    private readonly total: number,
    private readonly flags: { quiet?: boolean },
  ) {
    if (!process.stderr.isTTY || flags.quiet) return;
    this.timer = setInterval(() => this.draw(), 200);
    this.draw();
  }

  count(line: RunLine): void {
    this.done++;
    if (hasFailed(line)) this.failed++;
    if (hasFailed(line) && this.causes.size < MOST_FAILURES_SHOWN && !this.causes.has(causeOf(line))) {
      this.causes.add(causeOf(line));
      if (this.timer) clearProgress();
      note(`${describeRun(line)}: ${line.status}: ${line.reason?.split("\n")[0]}`, this.flags);
    }
    const [tenth, seconds] = [Math.floor((10 * this.done) / this.total), process.uptime() - this.startTime];
    const isDue = tenth > this.lastLine.tenth && seconds >= this.lastLine.seconds + LEAST_SECONDS_BETWEEN_LINES;
    if (this.timer || !isDue) return;
    this.lastLine = { tenth, seconds };
    note(this.standing(), this.flags);
  }

  end(): void {
    if (!this.timer) return;
    clearInterval(this.timer);
    clearProgress();
  }

  private standing(): string {
    const { done, total, failed } = this;
    const seconds = process.uptime() - this.startTime;
    const left = done > 0 && done < total ? `, about ${clock((seconds * (total - done)) / done)} left` : "";
    return `${done} of ${total} runs${failed > 0 ? `, ${failed} failed` : ""}, ${clock(seconds)} gone${left}`;
  }

  private draw(): void {
    const bar = "#".repeat(Math.floor((BAR_WIDTH * this.done) / Math.max(1, this.total))).padEnd(BAR_WIDTH, "-");
    clearProgress();
    process.stderr.write(`[${bar}] ${this.standing()}`.slice(0, (process.stderr.columns || 80) - 1));
  }
}
