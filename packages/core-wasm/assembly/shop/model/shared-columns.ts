// The columns that the shop and the board have in common: cost terms and calendars. The host sets them by name.
// biome-ignore-all lint/style/useConst: the host assigns them

export let penalty: i32 = 0;
export let termDueFrom: usize = 0;
export let termDueTo: usize = 0;
export let termEarlyWeight: usize = 0;
export let termTardyWeight: usize = 0;
export let termSlope: usize = 0;
export let termFollowsQuote: usize = 0;
export let termCurveFrom: usize = 0;
export let termCurveTo: usize = 0;
export let curveTime: usize = 0;
export let curveCost: usize = 0;
export let curveSlope: usize = 0;

export let calendarBreakStart: usize = 0;
export let breakFrom: usize = 0;
export let breakTo: usize = 0;
