// What has moved, come and gone since the plan that the last replanning began with.
import type { Move, Position } from "@punctual/solvers/planning";
import { type Plan, savedPlanOf } from "../../shared/plan.ts";
import { run } from "../../state/workers.ts";
import { type Clock, clockOf } from "../../text/clock.ts";
import { capitalised } from "../../text/messages.ts";
import { countText } from "../../text/numbers.ts";
import { useCapped } from "./capped.tsx";
import { OrderName, OrderNames } from "./order-names.tsx";
import { useAnswer } from "./use-answer.ts";

const soonestOf = ({ from, to }: Move): number => Math.min(from.start, to?.start ?? Infinity);

function shiftText({ from, to }: Move, clock: Clock): string {
  if (!to || to.start === from.start) return to ? "another machine" : "left out";
  return `${clock.spanText(Math.abs(to.start - from.start))} ${to.start > from.start ? "later" : "earlier"}`;
}

export function Changes({ plan }: { plan: Plan }) {
  const { value: found, error } = useAnswer(() => run("changes", savedPlanOf(plan)), [plan.result]);
  const [moves, more] = useCapped(
    (found?.moved ?? []).toSorted((first, second) => soonestOf(first) - soonestOf(second)),
  );
  if (!found) return <p class="bar is-bad">{error && `${capitalised(error)}.`}</p>;
  const clock = clockOf(plan.head);
  const { replan } = plan.head;
  const finished = new Set(replan?.finished);
  const hasMachines = plan.chart.lanes.length > 1;
  const hasSteps = found.moved.some(({ operation }) => operation !== undefined);
  const placeText = (place: Position | null): string =>
    place ? [hasMachines && place.machine, clock.timeText(place.start)].filter(Boolean).join(", ") : "";
  const frozen =
    replan && replan.frozenUntil > replan.now ? `, and frozen until ${clock.timeText(replan.frozenUntil)}` : "";
  return (
    <div class="listing changes">
      <p>
        {replan && `Planned from ${clock.timeText(replan.now)}${frozen}. `}
        <b>{countText(new Set(found.moved.map(({ job }) => job)).size, "order")} moved.</b>
      </p>
      <dl class="names">
        <OrderNames title="New" ids={found.onlyInSecond} />
        <OrderNames title="Finished" ids={found.onlyInFirst.filter((id) => finished.has(id))} />
        <OrderNames title="Cancelled" ids={found.onlyInFirst.filter((id) => !finished.has(id))} />
        <OrderNames title="Now late" ids={found.nowLate} />
        <OrderNames title="No longer late" ids={found.nowOnTime} />
        <OrderNames title="Now left out" ids={found.nowRejected} />
        <OrderNames title="Started" ids={replan?.started} />
        <OrderNames title="Frozen" ids={replan?.frozen} />
      </dl>
      {moves.length > 0 && (
        <table>
          <thead>
            <tr>
              {["Moved", ...(hasSteps ? ["Step"] : []), "By", "From", "To"].map((title) => (
                <th key={title} scope="col">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {moves.map((move) => (
              <tr key={`${move.operation} ${move.job}`}>
                <th scope="row">
                  <OrderName id={move.job} />
                </th>
                {hasSteps && <td>{move.operationId ?? (move.operation ?? 0) + 1}</td>}
                <td>{shiftText(move, clock)}</td>
                <td>{placeText(move.from)}</td>
                <td>{placeText(move.to)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {more}
    </div>
  );
}
