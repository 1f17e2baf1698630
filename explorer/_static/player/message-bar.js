// The strip under the sentence: a lesson's note, its editor, or the verdict of a comparison.
import { el, put } from "../common/dom.js";
import { rich } from "./rich-text.js";
import { button } from "./widgets.js";

export class MessageBar {
  element = el("div", { class: "banners" });
  editing = null; // the step whose note is being written

  constructor(player, saveNote) {
    Object.assign(this, {
      player,
      saveNote,
      notes: player.outline.notes,
      tabs: player.outline.note_tabs,
      sources: {},
    });
  }

  get steps() {
    return Object.keys(this.notes)
      .map(Number)
      .sort((a, b) => a - b);
  }

  edit() {
    const step = (this.editing = this.player.step);
    const hint =
      "A note on this step. {rows}, {dropped}, {bag} and {optimum} stand for the run's figures.";
    const box = el(
      "textarea",
      { "aria-label": `Note on step ${step}`, placeholder: hint, maxlength: 2000 },
      this.sources[step] ?? "",
    );
    const close = () => {
      this.editing = null;
      this.player.root.focus();
      this.player.redraw();
    };
    const save = async () => {
      Object.assign(this, await this.saveNote(step, box.value));
      close();
    };
    put(
      this.element,
      el(
        "div",
        { class: "banner" },
        el("b", {}, `Step ${step}`),
        box,
        button("save", "Save note", save, { class: "primary" }),
        button("cancel", "Cancel", close),
      ),
    );
    box.focus();
  }

  show(step) {
    if (this.editing) return;
    const { verdict } = this.player.outline;
    put(this.element, verdict && this.verdict(verdict), this.steps.length > 0 && this.note(step));
  }

  verdict({ summary, agrees, differing }) {
    return el(
      "div",
      { class: `banner ${agrees ? "agrees" : "disagrees"}` },
      el("b", {}, agrees ? "✓" : "≠"),
      el("p", {}, rich(summary)),
      differing.length > 0 &&
        button("next difference", "Next difference", () =>
          this.player.selection.goToNext(differing),
        ),
    );
  }

  note(step) {
    const { steps } = this;
    const [earlier, later] = [
      steps.findLast((other) => other < step),
      steps.find((other) => other > step),
    ];
    const here = steps.indexOf(step);
    const elsewhere = later ? `The next note is at step ${later}.` : "There are no more notes.";
    return el(
      "div",
      { class: "banner lesson" },
      el("b", {}, here >= 0 ? `${here + 1}/${steps.length}` : "Notes"),
      here >= 0 ? el("p", {}, rich(this.notes[step])) : el("p", { class: "muted" }, elsewhere),
      button("earlier note", "Back", () => this.player.selection.go(earlier), {
        disabled: !earlier,
      }),
      button("later note", "Next note", () => this.player.selection.go(later), {
        disabled: !later,
        class: "primary",
        title: "Next note (N)",
      }),
    );
  }
}
