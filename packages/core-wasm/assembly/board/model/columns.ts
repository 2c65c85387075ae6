// The plant as the host hands it over: it sets each of these by name, then calls `definePlant`. A `usize` is the address
// of a column. `BoardModel` in src/board-model.ts says what they mean.
// biome-ignore-all lint/style/useConst: the host assigns them

export let horizon: f64 = 0;
export let takesMaximum: i32 = 0;
export let makespanWeight: f64 = 0;
export let stride: f64 = 1;
export let meanWeight: f64 = 1;

export let jobStepStart: usize = 0;
export let jobRejectCost: usize = 0;
export let jobDeadline: usize = 0;
export let jobTail: usize = 0;
export let jobMovePrice: usize = 0;

export let stepFamily: usize = 0;
export let stepRelease: usize = 0;
export let stepIsPinned: usize = 0;
export let stepIsUnbroken: usize = 0;
export let stepSize: usize = 0;
export let stepPlace: usize = 0;
export let stepLead: usize = 0;
export let stepKin: usize = 0;
export let stepModeStart: usize = 0;
export let stepArcStart: usize = 0;
export let operationTermStart: usize = 0;

export let homeStep: usize = 0;
export let homeMode: usize = 0;
export let homeStart: usize = 0;
export let homeSetupStart: usize = 0;
export let homeRemounts: usize = 0;

export let modeStation: usize = 0;
export let modeDuration: usize = 0;
export let modeHandover: usize = 0;
export let modeSetup: usize = 0;
export let modeSetupRow: usize = 0;
export let modeSetupColumn: usize = 0;
export let modeBarsSetup: usize = 0;
export let modeWorkCalendar: usize = 0;
export let modeSetupCalendar: usize = 0;
export let modeTools: usize = 0;
export let modeCrews: usize = 0;
export let modeSetters: usize = 0;

export let arcFrom: usize = 0;
export let arcMinWait: usize = 0;
export let arcMaxWait: usize = 0;
export let arcWeight: usize = 0;

export let stationKind: usize = 0;
export let stationAvailableFrom: usize = 0;
export let stationCapacity: usize = 0;
export let stationCostRate: usize = 0;
export let stationFamily: usize = 0;
export let stationSetupRow: usize = 0;
export let stationTools: usize = 0;
export let setupTimes: usize = 0;
export let setupCosts: usize = 0;

export let listNeedStart: usize = 0;
export let needResource: usize = 0;
export let needAmount: usize = 0;

export let resourceCapacity: usize = 0;
export let resourceIsDense: usize = 0;
export let resourceUserStart: usize = 0;
export let userStep: usize = 0;
export let resourcePeriodStart: usize = 0;
export let periodFrom: usize = 0;
export let periodTo: usize = 0;
export let periodLoss: usize = 0;
