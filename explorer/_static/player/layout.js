// Where each part of the player stands, with the headings and buttons between them.
import { el, put } from "../common/dom.js";
import { legend } from "./panels.js";
import { iconButton } from "./widgets.js";

const NARROW = 760; // pixels, below which the panels are stacked

export class Layout {
  constructor(player) {
    const { outline, panels, root } = player;
    const heading = (words) => el("h2", {}, words);
    this.sentence = el("p", { class: "sentence", "aria-live": "polite" });
    [this.graphHeading, this.tableHeading] = [heading("Graph"), heading("Table")];
    this.tabs = el("div", { class: "tabs", role: "tablist", "aria-label": "Details" });
    this.filterButton = iconButton("filter", "Filter the rows", () => player.table.toggleFilters());
    const fitButton = iconButton("fit", "Fit the graph", () => player.graph.fit());
    const tables = [player.table, player.answer, player.exercises].map((view) => view.element);
    const panes = Object.values(player.panes).map((pane) => pane.element);
    const group = (name, ...parts) => el("div", { class: `group ${name}` }, parts);
    const side = group(
      "side",
      panels.frame("graph", this.graphHeading, player.graph.element, [fitButton]),
      panels.frame("legend", heading("Legend"), legend(outline)),
    );
    const upper = group(
      "upper",
      panels.frame("tree", heading("Tree"), player.tree.element),
      panels.frame("table", this.tableHeading, tables, [this.filterButton]),
    );
    const main = group("main", upper, panels.frame("details", this.tabs, panes));
    const controls = el(
      "div",
      { class: "controls" },
      player.titleBar.element,
      player.stepControls.element,
    );
    const top = [controls, this.sentence, player.messageBar.element];
    put(root, top, group("stage", side, main), player.progressCard.element, player.help);
    new ResizeObserver(() => root.classList.toggle("narrow", root.clientWidth < NARROW)).observe(
      root,
    );
  }
}
