// The entry point of the self-contained HTML file.
import { Player } from "./player.js";

const run = JSON.parse(document.getElementById("run").textContent);
const openLesson = (name) => location.assign(`${name || "index"}.html`);
const player = new Player(document.querySelector("main"), run, run.linked ? { openLesson } : {});
if (window === window.top) player.root.focus();
