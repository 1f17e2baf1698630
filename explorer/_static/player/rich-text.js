// Python's texts, in which private-use characters bracket subscripts and vertex names.
import { el } from "../common/dom.js";

const SPAN = /([\ue000\ue001])([^\ue002]*)\ue002/g;

export function spans(text) {
  const found = [];
  let start = 0;
  for (const match of text.matchAll(SPAN)) {
    if (match.index > start) found.push(["words", text.slice(start, match.index)]);
    found.push([match[1] === "\ue000" ? "subscript" : "name", match[2]]);
    start = match.index + match[0].length;
  }
  if (start < text.length) found.push(["words", text.slice(start)]);
  return found;
}

export function rich(text) {
  return spans(text).map(([style, part]) => {
    if (style === "words") return part;
    return style === "name" ? el("bdi", { class: "name" }, part) : el("sub", {}, part);
  });
}

export function plain(text) {
  return text.replace(SPAN, "$2");
}

export function number(value) {
  return value.toLocaleString("en-US");
}
