// Buttons with an icon, named by Python.

import { el, svg } from "../common/dom.js";

const ICONS = {
  undo: "M7 4 3 8l4 4M3 8h9a4.5 4.5 0 0 1 0 9H9",
  redo: "m13 4 4 4-4 4m4-4H8a4.5 4.5 0 0 0 0 9h3",
  rename: "m3 17 1-4L14 3l3 3L7 16zm9-12 3 3",
  values: "M6 8h8l2 9H4zm4 0a2.2 2.2 0 1 0 0-4.4 2.2 2.2 0 0 0 0 4.4",
  delete: "M3 6h14M8 6V3h4v3M5 6l1 11h8l1-11",
  tidy: "m8 6 1.5 4L14 11.5 9.5 13 8 17.5 6.5 13 2 11.5 6.5 10zm7-4v5m-2.5-2.5h5",
  clear: "m5 5 10 10m0-10L5 15",
  closer: "M10 4v12M4 10h12",
  further: "M4 10h12",
  fit: "M3 7V3h4m6 0h4v4m0 6v4h-4m-6 0H3v-4",
};

/** A button that cannot be used stays focusable, so the keyboard never loses its place. */
export function button(name, [label, tip], action) {
  const node = el(
    "button",
    { type: "button", title: tip, "aria-label": label },
    svg("svg", { viewBox: "0 0 20 20", "aria-hidden": "true" }, svg("path", { d: ICONS[name] })),
    el("span", {}, label),
  );
  node.addEventListener("click", () => node.ariaDisabled === "true" || action());
  return node;
}
