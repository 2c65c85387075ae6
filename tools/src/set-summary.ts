// The lines below a set's table.
import { certifiedGapOf, gapOf, type Row, ruleShareOf } from "./set-rows.ts";

type Figure = number | undefined;

function sum(values: Figure[]): number {
  return values.reduce((total: number, value) => total + (value ?? 0), 0);
}

/** Of the percentages that exist. */
function mean(percentages: Figure[], decimals: number): string {
  const known = percentages.filter((value) => value !== undefined);
  return known.length === 0 ? "-" : `${(sum(known) / known.length).toFixed(decimals)}%`;
}

function referenceLines(all: Row[], title: string): string[] {
  const rows = all.filter(({ reference }) => reference !== undefined);
  if (rows.length === 0) return [];
  const reached = rows.filter(({ cost = Infinity, reference = 0 }) => cost <= reference).length;
  const gaps = rows.flatMap((row) => gapOf(row.cost, row) ?? []);
  const meanGap = gaps.length === 0 ? "" : `; mean gap ${mean(gaps, 4)}`;
  const scope = gaps.length > 0 && gaps.length < rows.length ? ` on ${gaps.length}` : "";
  const lines = [`${title} reached on ${reached} of ${rows.length}${meanGap}${scope}`];
  const zeroCosts = rows.flatMap(({ cost, reference }) => (reference === 0 ? (cost ?? []) : []));
  if (zeroCosts.length === 0) return lines;
  const [met, total] = [zeroCosts.filter((cost) => cost <= 0).length, Number(sum(zeroCosts).toFixed(6))];
  return [
    ...lines,
    `a cost of 0, from which there is no gap, reached on ${met} of ${zeroCosts.length}; total cost ${total}`,
  ];
}

function ruleLines(rows: Row[]): string[] {
  const shares = rows.flatMap((row) => ruleShareOf(row) ?? []);
  return shares.length === 0 ? [] : [`mean share of the rule's cost ${mean(shares, 2)} on ${shares.length}`];
}

function firstPlanLines(rows: Row[]): string[] {
  const seconds = rows.flatMap(({ firstPlan }) => firstPlan?.seconds ?? []);
  return seconds.length === 0 ? [] : [`seconds to the first plan: longest ${Math.max(...seconds).toFixed(2)}`];
}

function peerTimeLines(rows: Row[]): string[] {
  const paired = rows.filter(({ peerSeconds }) => peerSeconds !== undefined);
  if (paired.length === 0) return [];
  const [ours, peers] = [sum(paired.map(({ seconds }) => seconds)), sum(paired.map(({ peerSeconds }) => peerSeconds))];
  return [
    `on ${paired.length} with a peer time: ${ours.toFixed(2)} s against ${peers.toFixed(2)} s, ratio ${(ours / peers).toFixed(2)}`,
  ];
}

function peerCostLines(rows: Row[]): string[] {
  if (!rows.some(({ peer }) => peer)) return [];
  const failures = ["refused", "no plan", "invalid"].map(
    (failure) => `${failure} ${rows.filter(({ peer }) => peer?.failure === failure).length}`,
  );
  const paired = rows.filter(({ cost, peer }) => cost !== undefined && peer?.cost !== undefined);
  const lines = [`peer: plans ${rows.filter(({ peer }) => peer?.cost !== undefined).length}, ${failures.join(", ")}`];
  if (paired.length === 0) return lines;
  const [lower, equal, higher] = [-1, 0, 1].map(
    (sign) => paired.filter(({ cost, peer }) => Math.sign(Number(cost) - Number(peer?.cost)) === sign).length,
  );
  const [ours, peers] = [paired.map((row) => gapOf(row.cost, row)), paired.map((row) => gapOf(row.peer?.cost, row))];
  const gaps = ours.some((gap) => gap !== undefined) ? `; mean gap ${mean(ours, 4)} against ${mean(peers, 4)}` : "";
  return [
    ...lines,
    `on ${paired.length} where both have a plan: ours lower ${lower}, equal ${equal}, higher ${higher}${gaps}`,
  ];
}

/** `title` says what the rows' references are. */
export function summaryOf(rows: Row[], title: string): string[] {
  if (rows.length === 0) return [];
  const seconds = rows.map((row) => row.seconds);
  const planless = rows.filter(({ cost }) => cost === undefined).length;
  return [
    `proved ${rows.filter(({ proved }) => proved).length} of ${rows.length}; mean certified gap ${mean(rows.map(certifiedGapOf), 3)}`,
    ...(planless > 0 ? [`no plan on ${planless}, which the means leave out`] : []),
    `seconds: total ${sum(seconds).toFixed(2)}, longest ${Math.max(...seconds).toFixed(2)}`,
    ...firstPlanLines(rows),
    `peak memory: ${Math.max(...rows.map(({ megabytes }) => megabytes)).toFixed(0)} MB`,
    ...referenceLines(rows, title),
    ...ruleLines(rows),
    ...peerTimeLines(rows),
    ...peerCostLines(rows),
  ];
}
