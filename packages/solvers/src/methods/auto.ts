// `auto` recognises a problem's structure and takes the first route that fits it.
import type { Method } from "../engine/method.ts";
import { obstacle } from "../engine/scope.ts";
import type { Instance } from "../model/instance.ts";
import { vShapedRoute } from "./common-due/v-shaped/route.ts";
import { EQUAL_JOB_ROUTES } from "./equal-jobs/routes.ts";
import type { Route } from "./parts/route.ts";
import { QUOTED_DUE_ROUTES } from "./quoted-due/routes.ts";
import { ONE_MACHINE, ONE_MACHINE_FEATURES } from "./single/parts/one-machine.ts";
import { mostUsefulLanes, searchAndProve } from "./single/parts/portfolio.ts";

const oneMachine: Route = { supports: ONE_MACHINE_FEATURES, mostLanes: mostUsefulLanes, run: searchAndProve };

const ROUTES: readonly Route[] = [...EQUAL_JOB_ROUTES, ...QUOTED_DUE_ROUTES, vShapedRoute];

function routeFor(instance: Instance): Route {
  return (instance.jobCount > 0 && ROUTES.find((route) => !obstacle(route, instance))) || oneMachine;
}

export const auto: Method = {
  name: "auto",
  kind: "solve",
  exact: true,
  source: "Punctual",
  summary: "A search and the proof that fits the problem, side by side, until they meet.",
  needs: ONE_MACHINE,
  supports: [oneMachine, ...ROUTES].flatMap(({ supports }) => supports),
  requires: [(instance) => obstacle(routeFor(instance), instance)],
  mostLanes: (instance) => routeFor(instance).mostLanes?.(instance) ?? 1,
  run: (context) => routeFor(context.instance).run(context),
};

export const autoBound: Method = {
  ...auto,
  kind: "bound",
  summary: "The best bound within the limits: that of `solve`, whose search lets the proof prune.",
};
