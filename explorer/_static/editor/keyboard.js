// Everything the pointer can do, from the keyboard.

import { distance, least } from "./canvas.js";

const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const NUDGE = 20;
const SPACING = 80;

export function listenToKeyboard(editor) {
  const { canvas, store } = editor;
  const current = () => editor.marks.selected?.vertex;
  const here = () => store.graph.places.get(current()) ?? canvas.toPoint(canvas.middle());

  function select(vertex) {
    if (vertex === undefined) return;
    const from = editor.marks.joining?.[0];
    editor.mark({ selected: { vertex }, joining: from === undefined ? null : [from, vertex] });
    if (!canvas.shows(here())) canvas.fit(store.graph);
  }

  function travel([dx, dy]) {
    const [x, y] = here();
    const effort = (name) => {
      const place = store.graph.places.get(name);
      if (current() === undefined) return distance(place, [x, y]);
      const ahead = (place[0] - x) * dx + (place[1] - y) * dy;
      const aside = Math.abs((place[0] - x) * dy - (place[1] - y) * dx);
      return ahead > 0 ? ahead + 2 * aside : Infinity;
    };
    select(least(store.graph.places.keys(), effort));
  }

  function cycle(step) {
    const names = [...store.graph.places.keys()];
    select(names.at((names.indexOf(current()) + step) % names.length));
  }

  function nudge(direction) {
    if (current() === undefined) return;
    const at = here().map((value, axis) => value + NUDGE * direction[axis]);
    store.send({ kind: "move", name: current(), at });
    select(current());
  }

  function addNearby() {
    const [x, y] = here();
    const places = [...store.graph.places.values()];
    for (let attempt = 0; ; attempt++) {
      const [radius, angle] = [SPACING * Math.ceil(attempt / 6), ((attempt - 1) * Math.PI) / 3];
      const at = [x + radius * Math.cos(angle), y + radius * Math.sin(angle)].map(Math.round);
      if (places.every((place) => distance(place, at) > 0.7 * SPACING)) {
        return select(store.add(at));
      }
    }
  }

  function joinOrPart() {
    if (current() === undefined) return;
    const [name, other] = editor.marks.joining ?? [];
    editor.mark({ joining: name === undefined ? [current(), current()] : null });
    if (name === other) return;
    store.send({ kind: store.joined(name, other) ? "part" : "join", name, other });
  }

  const keys = {
    n: addNearby,
    " ": joinOrPart,
    enter: () => editor.rename(),
    w: () => editor.describe(),
    f2: () => editor.rename(),
    delete: () => editor.remove(),
    backspace: () => editor.remove(),
    escape: () => editor.mark({ selected: null, joining: null, carried: null }),
    pagedown: () => cycle(1),
    pageup: () => cycle(-1),
  };

  canvas.node.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const direction = DIRECTIONS[event.key];
    const action = direction ? (event.shiftKey ? nudge : travel) : keys[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    if (direction) editor.useHint("keyboard");
    action(direction);
  });

  canvas.node.addEventListener("keyup", (event) => {
    if (event.key === "Tab") editor.useHint("keyboard");
  });

  editor.root.addEventListener("keydown", (event) => {
    // Streamlit would rerun on r and offer to clear its cache on c.
    event.stopPropagation();
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.target.matches("input, textarea")) return;
    if (key !== "z" && key !== "y") return;
    event.preventDefault();
    store.send({ kind: key === "y" || event.shiftKey ? "redo" : "undo" });
  });
}
