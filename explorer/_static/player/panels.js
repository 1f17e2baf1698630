// The five panels: their frames, hiding and enlarging them, and the full-screen view.
import { el, put } from "../common/dom.js";
import { rich } from "./rich-text.js";
import { chip } from "./row-cells.js";
import { treeKey } from "./tree.js";
import { button, iconButton } from "./widgets.js";

export const PANELS = ["graph", "tree", "table", "legend", "details"];

export function legend(outline) {
  const line = (symbol, meaning) => [el("dt", {}, symbol), el("dd", {}, rich(meaning))];
  return el(
    "div",
    { class: "scroll prose legend" },
    el(
      "dl",
      {},
      outline.legend.map((entry) => line(chip(entry), entry.meaning)),
      outline.glossary.map(([term, meaning]) =>
        line(el("span", { class: "term" }, rich(term)), meaning),
      ),
    ),
    el(
      "div",
      { class: "key" },
      treeKey(),
      el("span", {}, el("span", { class: "winner" }, "★"), "winning row"),
    ),
  );
}

export function graphKey() {
  const dot = (kind) => el("span", {}, el("i", { class: `dot ${kind}` }), kind);
  return el("span", { class: "key" }, ["bag", "past", "future"].map(dot));
}

export class Panels {
  hidden = new Set();
  enlarged = null;
  frames = new Map();
  restore = el("span", { class: "restore" });

  constructor(root) {
    this.root = root;
    root.addEventListener("fullscreenchange", () =>
      root.classList.toggle("presenting", root.matches(":fullscreen")),
    );
  }

  frame(name, heading, body, tools = []) {
    const header = el(
      "header",
      {},
      heading,
      el(
        "span",
        { class: "tools" },
        tools,
        iconButton("enlarge", `Enlarge the ${name}`, () => this.enlarge(name)),
        iconButton("hide", `Hide the ${name}`, () => this.toggle(name)),
      ),
    );
    this.frames.set(
      name,
      el("section", { class: `panel ${name}-panel`, "aria-label": name }, header, body),
    );
    return this.frames.get(name);
  }

  toggle(name) {
    if (!this.hidden.delete(name)) this.hidden.add(name);
    this.enlarged = null;
    this.arrange();
  }

  enlarge(name) {
    this.enlarged = this.enlarged === name ? null : name;
    this.hidden.delete(name);
    this.arrange();
  }

  arrange() {
    for (const [name, frame] of this.frames)
      frame.hidden = this.enlarged ? name !== this.enlarged : this.hidden.has(name);
    this.root.classList.toggle("enlarged", this.enlarged !== null);
    put(
      this.restore,
      [...this.hidden].map((name) =>
        button(`show ${name}`, `+ ${name}`, () => this.toggle(name), {
          class: "plain",
          title: `Show the ${name}`,
        }),
      ),
    );
    this.root.focus();
  }

  /** Where full screen is refused, as in some frames, the player still fills the window. */
  present() {
    const on = this.root.classList.toggle("presenting");
    if (on) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.root.focus();
  }

  escape() {
    if (this.enlarged) this.enlarge(this.enlarged);
    else if (this.root.classList.contains("presenting")) this.present();
  }
}
