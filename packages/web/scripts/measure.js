// Measures the built page: `node packages/web/scripts/measure.js [start] [solver] [smoothness]`, by default all three.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generate } from "@punctual/solvers/generators";
import { DIST, launch, serve } from "../test/support/browser.js";

const RUNS = Number(process.env.RUNS ?? 5);
const WORK_LIMIT = 2000;
const FRAMES = 120;

const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
const rounded = (value, digits = 0) => Number(value.toFixed(digits));

async function visit(measure) {
  const context = await browser.newContext({ viewport: { width: 1360, height: 820 } });
  context.setDefaultTimeout(120_000);
  try {
    return await measure(await context.newPage());
  } finally {
    await context.close();
  }
}

const settled = (page) => page.locator('[aria-label="Verdict"][aria-busy="false"]').waitFor();

/** From the beginning of the navigation, with an empty cache. */
async function start() {
  const runs = [];
  for (let run = 0; run < RUNS; run++) {
    const times = await visit(async (page) => {
      await page.addInitScript(() => {
        window.times = {};
        const note = () => {
          const verdict = document.querySelector('[aria-label="Verdict"]');
          if (verdict) window.times.plan ??= performance.now();
          if (verdict?.ariaBusy === "false") window.times.solved ??= performance.now();
        };
        new MutationObserver(note).observe(document, { subtree: true, childList: true, attributes: true });
      });
      await page.goto(site.url);
      await settled(page);
      return page.evaluate(() => window.times);
    });
    runs.push(times);
  }
  const median = (name) =>
    rounded(
      quantile(
        runs.map((times) => times[name]),
        0.5,
      ),
    );
  console.table({ "first example": { "first plan, ms": median("plan"), "solved, ms": median("solved") } });
}

const IN_NODE = `
  import { readFileSync } from "node:fs";
  import { solve } from "@punctual/solvers";
  const { problem, options } = JSON.parse(readFileSync(0, "utf8"));
  const { seconds, cost } = await solve(JSON.parse(problem), options);
  console.log(JSON.stringify({ seconds, cost }));`;

function inPage([url, input]) {
  const worker = new Worker(url, { type: "module" });
  worker.postMessage({ task: "solve", input });
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => {
      if ("report" in data) return;
      worker.terminate();
      if (data.output) resolve(data.output.head);
      else reject(new Error(data.error));
    };
  });
}

/** Each run is in a new worker or process, on one thread. The page's time includes making its live charts. */
async function solver() {
  const url = `assets/${readdirSync(`${DIST}/assets`).find((name) => name.startsWith("worker-"))}`;
  const problems = {
    "one machine, 300 jobs": generate("rosa", { jobs: 300 }),
    "one machine, 10,000 jobs": generate("szwarc", { jobs: 10_000 }),
    "flow shops, 100 jobs": generate("jing", { jobs: 100 }),
    "job shop, 20 by 10": generate("girish", { jobs: 20, machines: 10 }),
  };
  const rows = {};
  await visit(async (page) => {
    await page.goto(site.url);
    await settled(page);
    for (const [name, problem] of Object.entries(problems)) {
      const input = { problem: JSON.stringify(problem), options: { workLimit: WORK_LIMIT, threads: 1 } };
      const [own, node] = [[], []];
      for (let run = 0; run < RUNS; run++) {
        own.push(await page.evaluate(inPage, [url, input]));
        const options = { input: JSON.stringify(input), cwd: DIST };
        node.push(JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", IN_NODE], options)));
      }
      const [first, second] = [own, node].map((results) =>
        quantile(
          results.map(({ seconds }) => seconds),
          0.5,
        ),
      );
      rows[name] = {
        "page, s": first,
        "Node, s": second,
        ratio: rounded(first / second, 2),
        "same cost": own[0].cost === node[0].cost,
      };
    }
  });
  console.table(rows);
}

/** Turns the wheel over an element, or scrolls it, once in each frame. */
async function eachFrame(element, { frames, wheel, scroll }) {
  for (let frame = 0; frame < frames; frame++) {
    if (wheel) element.dispatchEvent(new WheelEvent("wheel", { ...wheel, clientX: 500, cancelable: true }));
    if (scroll) element.scrollTop += scroll;
    await new Promise(requestAnimationFrame);
  }
}

function recordFrames() {
  window.gaps = [];
  const tick = (last) => (time) => {
    window.gaps.push(time - (last ?? time));
    requestAnimationFrame(tick(time));
  };
  requestAnimationFrame(tick());
}

/** Those of the thread that draws the frames. */
function tasksOf(events) {
  const own = events.find(({ name }) => name === "FireAnimationFrame");
  return events.filter(({ name, pid, tid }) => name === "RunTask" && pid === own.pid && tid === own.tid);
}

/** 10,000 dated orders on ten machines with two shifts. CPU time is that of the page's own thread. */
async function smoothness() {
  const lines = Array.from({ length: 10_000 }, (_, job) => {
    const due = new Date(Date.UTC(2027, 2, 1, 12) + ((job * 7919) % 2200) * 3600e3).toISOString().slice(0, 16);
    return `WO-${job},Customer ${job % 97},${15 + ((job * 31) % 90)},${due},${1 + (job % 3)},${5 + (job % 40)}`;
  });
  const files = Object.entries({
    orders: ["Order,Customer,Duration (min),Due Date,Earliness Penalty,Tardiness Penalty", ...lines].join("\n"),
    shifts: "Days,From,To\nMon-Fri,06:00,22:00",
    settings: "Name,Large\nPlan start,2027-03-01 06:00\nMachines,10",
  }).map(([name, text]) => {
    const path = join(folder, `${name}.csv`);
    writeFileSync(path, text);
    return path;
  });
  await visit(async (page) => {
    await page.goto(site.url);
    await settled(page);
    await page.evaluate(recordFrames);
    const rows = {};
    const measure = async (name, action) => {
      await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline", "devtools.timeline"] });
      await page.evaluate(() => window.gaps.splice(0));
      await action();
      const gaps = await page.evaluate(() => window.gaps);
      const tasks = tasksOf(JSON.parse(await browser.stopTracing()).traceEvents);
      const cpu = tasks.map(({ tdur = 0 }) => tdur / 1000);
      rows[name] = {
        "median frame, ms": rounded(quantile(gaps, 0.5)),
        "95% of frames, ms": rounded(quantile(gaps, 0.95)),
        "CPU a frame, ms": rounded(cpu.reduce((sum, time) => sum + time) / gaps.length, 1),
        "longest task, CPU ms": rounded(quantile(cpu, 1)),
        "tasks over 50 ms": tasks.filter(({ dur }) => dur > 50_000).length,
      };
    };
    const repeat = (selector, step) => () => page.locator(selector).evaluate(eachFrame, { frames: FRAMES, ...step });
    await page.getByRole("button", { name: "Open" }).click();
    await measure("open and solve", async () => {
      await page.locator("input[type=file]").setInputFiles(files);
      await page.locator("h1", { hasText: "Large" }).waitFor();
      await settled(page);
    });
    await measure("pan the whole chart", repeat("canvas", { wheel: { deltaX: 1 } }));
    await measure("zoom", repeat("canvas", { wheel: { deltaY: -4, ctrlKey: true } }));
    await measure("scroll the chart", repeat(".scroller", { scroll: 100 }));
    await page.locator("#tab-Orders").click();
    await measure("scroll the table", repeat(".grid", { scroll: 100 }));
    await measure("edit a cell", async () => {
      await page.locator(".grid").pressSequentially("7\n");
      await page.locator("footer", { hasText: "Saved in this browser" }).waitFor();
    });
    console.table(rows);
  });
}

const MEASURES = { start, solver, smoothness };
const folder = mkdtempSync(join(tmpdir(), "punctual-"));
const [site, browser] = await Promise.all([serve(), launch()]);
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MEASURES)) await MEASURES[name]();
} finally {
  await browser.close();
  site.close();
  rmSync(folder, { recursive: true });
}
