// The settings of the search on the board. Prices are in mean weights, and temperatures in mean weights times strides.
export const P: Record<string, number> = {
  hottest: 0.3,
  coldest: 0.005,
  busy: 0.3,
  busyEnd: 0.3,
  buildShare: 0.04,
  cycleMoves: 30000,
  pop: 60,
  mut: 2,
  minDist: 0.3,
  gaShare: 0.9,
  justify: 0,
  t0: 0.5, t1: 4, t2: 4, t3: 0.3, t4: 0.1, t5: 1, t6: 150, t7: 0.5, t8: 4, t9: 30, t10: 0.8, t11: 4, t12: 1, t13: 0.3, t14: 1.5, t15: 0.5, t16: 0.5, t17: 5, t18: 2, t20: 0, t21: 0,
  ...JSON.parse((globalThis as any).process.env.P ?? "{}"),
};
