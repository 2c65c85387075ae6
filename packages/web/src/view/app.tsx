import { useEffect } from "preact/hooks";
import { PLANNER_EXAMPLES } from "../shared/examples.ts";
import { work } from "../state/history.ts";
import { isStarting, openExample } from "../state/opening.ts";
import { isTakingExport, tab } from "../state/selection.ts";
import { Dialogs } from "./dialogs/dialogs.tsx";
import { Footer } from "./footer.tsx";
import { furtherView } from "./further-view.ts";
import { Header } from "./header.tsx";
import { OrdersView } from "./orders/orders-view.tsx";
import { isDropping, listenToPage } from "./page-events.ts";
import { Button } from "./parts/button.tsx";
import { Empty } from "./parts/empty.tsx";
import { PlanView } from "./plan/plan-view.tsx";
import { TitleBar } from "./title-bar.tsx";
import { Toast } from "./toast.tsx";

const VIEWS = { Plan: PlanView, Orders: OrdersView, Today: furtherView("TodayView"), Race: furtherView("RaceView") };

export function App() {
  useEffect(listenToPage, []);
  const View = VIEWS[tab.value];
  return (
    <>
      <Header />
      <main>
        {work.value ? (
          <>
            <TitleBar work={work.value} />
            <div id="view" class="view" role="tabpanel" aria-labelledby={`tab-${tab.value}`}>
              <View work={work.value} />
            </div>
          </>
        ) : (
          <NothingOpen />
        )}
      </main>
      <Footer />
      <Toast />
      <Dialogs />
      {isDropping.value && (
        <div class="drop-cover">{isTakingExport.value ? "Drop today's export" : "Drop to open"}</div>
      )}
    </>
  );
}

function NothingOpen() {
  if (isStarting.value)
    return (
      <div class="empty" role="status" aria-label="Opening">
        <span class="spinner" />
      </div>
    );
  return (
    <Empty title="Nothing is open">
      <p>Drop a file of orders here, or paste cells from a spreadsheet.</p>
      <Button label="Open the example" look="primary" onClick={() => openExample(PLANNER_EXAMPLES[0])} />
    </Empty>
  );
}
