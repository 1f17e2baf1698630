// "Why this row": the child rows that it came from, the rule, and the candidates that it beat.
import { el, put } from "../common/dom.js";
import { rich } from "./rich-text.js";
import { restOfList, rowLink } from "./row-links.js";
import { absent, button, paragraph } from "./widgets.js";

const PRIMES =
  "S is the deleted part of the bag. ′ marks the child’s row; at a join, ″ marks the right child’s.";

export class WhyThisRowPane {
  title = "Why this row";
  element = el("div", { class: "scroll prose why" });

  constructor(player) {
    this.player = player;
  }

  show({ table, detail, rowId }) {
    if (detail && detail === this.detail) return;
    this.detail = detail;
    if (detail === false) return put(this.element, paragraph("Pick a row of the table.", "muted"));
    if (!detail) return put(this.element, absent(detail));
    const { player } = this;
    const [winner, ...rivals] = detail.ways;
    const stored = !detail.standing || rowId === table.star;
    const sources = (way, key) =>
      way.sources.map((source, side) => [
        side > 0 && " + ",
        rowLink(player, source, `${key} ${side}`),
      ]);
    put(
      this.element,
      !stored &&
        el(
          "p",
          { class: "standing" },
          rich(detail.standing),
          " ",
          detail.entry >= 0 &&
            button(
              "matrix",
              "Show the cut matrix",
              () => player.selection.openEntry(detail.entry),
              {
                class: "link",
              },
            ),
          detail.entry < 0 &&
            detail.others.map((other, index) => rowLink(player, other, `other ${index}`)),
        ),
      el(
        "dl",
        {},
        winner.sources.length > 0 && [
          el("dt", {}, "From"),
          el("dd", {}, sources(winner, "source")),
        ],
        el("dt", {}, "Rule"),
        el(
          "dd",
          {},
          rich(winner.words),
          winner.formula && el("div", { class: "formula", title: PRIMES }, rich(winner.formula)),
        ),
        el("dt", {}, "Cost"),
        el("dd", {}, rich(winner.arithmetic.replace(/^cost /, ""))),
        rivals.length > 0 && [
          el("dt", {}, "Rivals"),
          el(
            "dd",
            {},
            rivals.map((way, index) =>
              el(
                "div",
                { class: "rival" },
                sources(way, `rival ${index}`),
                el("span", { class: "muted" }, ` ${way.verdict}`),
              ),
            ),
            restOfList(player, detail),
          ),
        ],
      ),
      stored &&
        el(
          "p",
          {},
          el("span", { class: "winner" }, rich(detail.standing)),
          " ",
          table.parent >= 0 &&
            button("onward", "What becomes of it?", () => player.selection.follow(table, rowId), {
              class: "link",
            }),
        ),
    );
    if (!player.selection.listed) this.element.scrollTop = 0;
  }
}
