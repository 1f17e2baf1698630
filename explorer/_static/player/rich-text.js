// Python's texts, in which private-use characters bracket subscripts, superscripts and vertex names.
import { el } from "../common/dom.js";

const SPAN = /([\ue000\ue001\ue003])([^\ue002]*)\ue002/g;
const STYLES = { "\ue000": "subscript", "\ue001": "name", "\ue003": "superscript" };

export function spans(text) {
  const found = [];
  let start = 0;
  for (const match of text.matchAll(SPAN)) {
    if (match.index > start) found.push(["words", text.slice(start, match.index)]);
    found.push([STYLES[match[1]], match[2]]);
    start = match.index + match[0].length;
  }
  if (start < text.length) found.push(["words", text.slice(start)]);
  return found;
}

export function rich(text) {
  return spans(text).map(([style, part]) => {
    if (style === "words") return part;
    return style === "name" ? el("bdi", { class: "name" }, part) : el(style.slice(0, 3), {}, part);
  });
}

export function plain(text) {
  return text.replace(SPAN, "$2");
}

export function number(value) {
  return value.toLocaleString("en-US");
}

export function capitalised(word) {
  return word[0].toUpperCase() + word.slice(1);
}
