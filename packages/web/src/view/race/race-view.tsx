import type { Work } from "../../state/history.ts";
import {
  entrants,
  isPlanHeld,
  isRacing,
  MOST_RUNNERS,
  type Race,
  race,
  raceLimit,
  setEntered,
  startRace,
  stopRace,
} from "../../state/race.ts";
import { countText } from "../../text/numbers.ts";
import { Button } from "../parts/button.tsx";
import { Empty } from "../parts/empty.tsx";
import { Choice } from "../parts/fields.tsx";
import { Plot, PlotKey } from "../parts/plot.tsx";
import { Standings } from "./standings.tsx";

const LIMITS = [1, 3, 10, 30, 60].map((seconds): [number, string] => [seconds, `${seconds} s`]);

function conditionsOf({ isSideBySide, timeLimit }: Race): string {
  const cores = countText(navigator.hardwareConcurrency || 1, "core");
  const turns = isSideBySide ? "side by side" : "one after another";
  return `The methods run ${turns} on this computer's ${cores}. Each starts from nothing in a new worker, with one thread, the same seed and at most ${timeLimit} s, which includes loading its code. No MIP model is given a plan to start from.`;
}

export function RaceView({ work: { reading, isUnread } }: { work: Work }) {
  const shown = race.value;
  if (!reading.problem) {
    return (
      <div class="card fill">
        <Empty title="The orders need a correction">
          <p>Which methods apply is known once their errors are mended.</p>
        </Empty>
      </div>
    );
  }
  return (
    <div class="race">
      <section class="card methods" aria-label="Methods">
        <div class="heading">
          <h2>
            Methods that apply <small>up to {MOST_RUNNERS} at a time</small>
          </h2>
        </div>
        <ul>
          {reading.methods.map((method) => {
            const isEntered = entrants.value.includes(method);
            return (
              <li key={method.name}>
                <label class="check">
                  <input
                    type="checkbox"
                    name={method.name}
                    checked={isEntered}
                    disabled={isRacing.value || (!isEntered && entrants.value.length >= MOST_RUNNERS)}
                    onChange={(event) => setEntered(method.name, event.currentTarget.checked)}
                  />
                  <span>
                    <b>{method.name}</b> <span class="badge">{method.exact ? "exact" : "heuristic"}</span>
                    <small>{method.source}</small>
                    {isEntered && <small>{method.summary}</small>}
                  </span>
                </label>
              </li>
            );
          })}
        </ul>
        <div class="run">
          <Choice
            label="Time for each"
            value={raceLimit.value}
            choices={LIMITS}
            disabled={isRacing.value}
            onChange={(seconds) => {
              raceLimit.value = Number(seconds);
            }}
          />
          <Button
            label={isRacing.value ? "Stop the race" : "Start the race"}
            look="primary"
            disabled={entrants.value.length === 0 || isUnread}
            onClick={isRacing.value ? stopRace : startRace}
          />
        </div>
      </section>
      <section class="card track" aria-label="Results" aria-busy={isRacing.value}>
        {shown ? (
          <>
            <div class="heading">
              <h2>Results</h2>
              <PlotKey />
            </div>
            <Plot
              curves={shown.runners.map(({ curve }) => curve)}
              label="Each method's cost and lower bound over time"
            />
            <Standings runners={shown.runners} />
            <p class="hint">{conditionsOf(shown)}</p>
            {isPlanHeld.value && (
              <p class="hint">
                A race leaves out your started and frozen work and your pins on later steps, so its plans cannot be
                used.
              </p>
            )}
          </>
        ) : (
          <Empty title="Race the methods on these orders">
            <p>Choose some and start the race, to see their costs, bounds, nodes and times side by side.</p>
          </Empty>
        )}
      </section>
    </div>
  );
}
