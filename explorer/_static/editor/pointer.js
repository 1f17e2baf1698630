// Mouse, pen and touch. There are no modes: a vertex dropped on another joins it, and dropped
// anywhere else has moved.

import { distance } from "./canvas.js";

const DOUBLE_CLICK_MS = 400;

export function listenToPointer(editor) {
  const { canvas, store } = editor;
  const fingers = new Map(); // pointer id -> its last pixel
  let press = null; // the one-finger gesture under way
  let lastTap = null;

  const slack = (event) => (event.pointerType === "touch" ? 13 : 7);
  const pointOf = (event) => canvas.toPoint(canvas.pixelOf(event));
  const itemAt = (event) => canvas.itemAt(store.graph, pointOf(event), slack(event));

  function endPress() {
    press = null;
    editor.mark({ carried: null, joining: null });
  }

  function pinch(id, pixel) {
    const before = fingers.get(id);
    const [, other] = [...fingers].find(([otherId]) => otherId !== id);
    canvas.pan((pixel[0] - before[0]) / 2, (pixel[1] - before[1]) / 2);
    const between = pixel.map((value, axis) => (value + other[axis]) / 2);
    canvas.zoom(distance(pixel, other) / (distance(before, other) || 1), between);
  }

  function carry(event, name) {
    const point = pointOf(event);
    const target = canvas.vertexAt(store.graph, point, slack(event) + 6, name);
    const at = point.map((value, axis) => value + press.grip[axis]);
    if (target === undefined) editor.mark({ carried: { name, at }, joining: null });
    else editor.mark({ carried: null, joining: [name, target] });
  }

  function drop() {
    const { carried, joining } = editor.marks;
    if (carried) store.send({ kind: "move", ...carried });
    if (joining) store.send({ kind: "join", name: joining[0], other: joining[1] });
  }

  function tap(event, item) {
    const again = item?.vertex !== undefined && item.vertex === lastTap?.vertex;
    const double = again && event.timeStamp - lastTap.time < DOUBLE_CLICK_MS;
    lastTap = { vertex: item?.vertex, time: event.timeStamp };
    editor.mark({ selected: item });
    if (!item) store.add(pointOf(event));
    else if (double) editor.rename();
  }

  const listeners = {
    pointerdown(event) {
      if (event.button !== 0 || event.ctrlKey) return;
      const wasRenaming = editor.prompt.isOpen();
      canvas.node.focus({ preventScroll: true });
      editor.useHint(event.pointerType === "touch" ? "touch" : "mouse");
      canvas.node.setPointerCapture(event.pointerId);
      fingers.set(event.pointerId, canvas.pixelOf(event));
      if (fingers.size > 1) return endPress();
      const [item, point] = [itemAt(event), pointOf(event)];
      const grip = store.graph.places.get(item?.vertex)?.map((value, axis) => value - point[axis]);
      press = { item, grip, wasRenaming, start: canvas.pixelOf(event), dragged: false };
    },

    pointermove(event) {
      const [pixel, before] = [canvas.pixelOf(event), fingers.get(event.pointerId)];
      if (!before) return editor.mark({ hovered: itemAt(event) });
      if (fingers.size > 1) pinch(event.pointerId, pixel);
      else if (press && (press.dragged ||= distance(pixel, press.start) > slack(event) - 2)) {
        if (press.grip) carry(event, press.item.vertex);
        else canvas.pan(pixel[0] - before[0], pixel[1] - before[1]);
      }
      fingers.set(event.pointerId, pixel);
    },

    pointerup(event) {
      fingers.delete(event.pointerId);
      if (!press) return;
      if (press.dragged) {
        drop();
        lastTap = null;
      } else if (press.item || !press.wasRenaming) tap(event, press.item);
      endPress();
    },

    pointercancel(event) {
      fingers.delete(event.pointerId);
      endPress();
    },

    pointerleave: () => editor.mark({ hovered: null }),

    // The focus is placed by hand: the default would take it back from the box for a new name.
    mousedown: (event) => event.preventDefault(),

    contextmenu(event) {
      event.preventDefault();
      // A finger that rests before it drags also asks for the menu.
      if (fingers.size) return;
      canvas.node.focus({ preventScroll: true });
      editor.remove(itemAt(event));
    },

    wheel(event) {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const amount = Math.max(-25, Math.min(25, event.deltaY));
      canvas.zoom(Math.exp(-amount / 100), canvas.pixelOf(event));
    },
  };
  for (const [type, listener] of Object.entries(listeners)) {
    canvas.node.addEventListener(type, listener, { passive: false });
  }
}
