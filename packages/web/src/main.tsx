import { render } from "preact";
import { readEdits } from "./state/editing.ts";
import { start } from "./state/opening.ts";
import "./styles/index.css";
import { App } from "./view/app.tsx";

start();
readEdits();
render(<App />, document.getElementById("page") as HTMLElement);
