// Shows the definition of whatever has `data-definition`, on hover or tap.
import { el } from "./dom.js";

const GAP = 6; // pixels

/** Once for a page, however many of its parts ask. */
export function showDefinitions() {
  if (document.getElementById("mx-definition")) return;
  // A popover lies above full screen too. It is outside every component, so its style is its own.
  const tip = el("div", { id: "mx-definition", popover: "manual", role: "tooltip" });
  tip.style.cssText = `inset: auto; box-sizing: border-box; width: max-content; margin: 0;
    max-width: min(26em, 100vw - ${2 * GAP}px); padding: 0.5em 0.75em; border: 1px solid #627185;
    border-radius: 0.5em; color: #fff; background: #1b2430; pointer-events: none; line-height: 1.3`;
  document.body.append(tip);
  const hide = () => tip.togglePopover(false);
  const show = (event) => {
    const term = event.composedPath().find((node) => node.dataset?.definition);
    if (!term) return hide();
    const { fontFamily, fontSize } = getComputedStyle(term);
    Object.assign(tip.style, { fontFamily, fontSize: `clamp(14px, ${fontSize}, 21px)` });
    tip.textContent = term.dataset.definition;
    tip.togglePopover(true);
    const { left, top, bottom } = term.getBoundingClientRect();
    const fitsBelow = bottom + tip.offsetHeight + 2 * GAP < innerHeight;
    tip.style.top = `${fitsBelow ? bottom + GAP : top - tip.offsetHeight - GAP}px`;
    tip.style.left = `${Math.max(GAP, Math.min(left, innerWidth - tip.offsetWidth - GAP))}px`;
  };
  for (const name of ["pointermove", "click"]) document.addEventListener(name, show, true);
  for (const name of ["keydown", "scroll"]) document.addEventListener(name, hide, true);
}
