// The shop as the host hands it over: it sets each of these by name, then calls `defineShop`. A `usize` is the address
// of a column. `ShopModel` in src/shop-model.ts says what they mean.
// biome-ignore-all lint/style/useConst: the host assigns them

export let factoryCount: i32 = 1;
export let horizon: f64 = 0;
export let takesMaximum: i32 = 0;
export let allowsIdle: i32 = 1;
export let hasCommonOrder: i32 = 0;
export let ordersTies: i32 = 0;
export let quoteWeight: f64 = 0;

export let jobOperationStart: usize = 0;
export let jobRejectCost: usize = 0;
export let jobsInOrder: usize = 0;

export let operationRelease: usize = 0;
export let operationLatestStart: usize = 0;
export let operationDeadline: usize = 0;
export let operationIsUnbroken: usize = 0;
export let operationSetupRow: usize = 0;
export let operationSetupColumn: usize = 0;
export let operationModeStart: usize = 0;
export let operationTermStart: usize = 0;

export let modeMachine: usize = 0;
export let modeDuration: usize = 0;

export let arcFrom: usize = 0;
export let arcTo: usize = 0;

export let machineCalendar: usize = 0;
export let machineAvailableFrom: usize = 0;
export let machineSetupRow: usize = 0;
export let setupTimes: usize = 0;
export let setupCosts: usize = 0;
