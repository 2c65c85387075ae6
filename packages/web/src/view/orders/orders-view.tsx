import { lazyView } from "../parts/lazy-view.tsx";

export const OrdersView = lazyView(async () => (await import("./orders-editor.tsx")).OrdersEditor);
