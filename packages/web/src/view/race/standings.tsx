import { isPlanHeld, type Runner, takePlanOf } from "../../state/race.ts";
import { capitalised } from "../../text/messages.ts";
import { boundText, costText, numberText, secondsText } from "../../text/numbers.ts";
import { inPlannerWords } from "../../text/planner-words.ts";
import { Button } from "../parts/button.tsx";

const NONE = "–";
const STATUSES = { optimal: "Optimal", feasible: "Feasible", infeasible: "Infeasible", unknown: "No plan" };

function outcomeOf({ state, best }: Runner): string {
  if (!best) return capitalised(state);
  return STATUSES[best.head.status] + (state === "stopped" ? ", stopped" : "");
}

function Row({ runner, index, least }: { runner: Runner; index: number; least: number }) {
  const { method, curve, best, error } = runner;
  const { cost = null, lowerBound = null, seconds } = curve.at(-1) ?? {};
  // The last cost is recounted, and may differ from the curve's in its last digits.
  const found =
    cost === null
      ? undefined
      : curve.find((point) => point.cost !== null && point.cost - cost <= 1e-9 * Math.abs(cost));
  const nodes = best?.head.stats.nodes;
  return (
    <tr>
      <th scope="row">
        <i class={`swatch series-${index}`} /> {method.name}
        <small>{method.source}</small>
        {[error ?? [], best?.head.warnings ?? []].flat().map((text) => (
          <small key={text} class="is-bad">
            {capitalised(inPlannerWords(text))}.
          </small>
        ))}
      </th>
      <td>{outcomeOf(runner)}</td>
      <td class={cost === least ? "is-best" : undefined}>{cost === null ? NONE : costText(cost)}</td>
      <td>{lowerBound === null ? NONE : (lowerBound === cost ? costText : boundText)(lowerBound)}</td>
      <td>{nodes === undefined ? NONE : numberText(nodes)}</td>
      <td>{found ? secondsText(found.seconds) : NONE}</td>
      <td>{seconds === undefined ? NONE : secondsText(seconds)}</td>
      <td>
        {best?.head.cost != null && !isPlanHeld.value && (
          <Button label="Use" aria-label={`Use the plan of ${method.name}`} onClick={() => takePlanOf(runner)} />
        )}
      </td>
    </tr>
  );
}

export function Standings({ runners }: { runners: Runner[] }) {
  const least = Math.min(...runners.map(({ curve }) => curve.at(-1)?.cost ?? Infinity));
  return (
    <div class="standings">
      <table>
        <thead>
          <tr>
            {["Method", "Outcome", "Cost", "Lower bound", "Nodes", "Found at", "Time", "Plan"].map((title) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {runners.map((runner, index) => (
            <Row key={runner.method.name} runner={runner} index={index} least={least} />
          ))}
        </tbody>
      </table>
    </div>
  );
}
