// What the user has picked (a step, a row, a tab), and the moves that change it.

export const FIRST_DROPPED = "dropped"; // stands for that row's id until the table is here

export class Selection {
  rowId = null; // null: the starred row
  childRow = null; // { side, id }
  differenceIndex = 0;
  listed = 0; // how many rivals or partners of the picked row to ask for; 0: the usual few
  tab = null; // chosen for this step only
  pinnedTab = null; // chosen by a click, and kept from step to step

  constructor(player, step) {
    Object.assign(this, { player, step });
    Object.assign(this, this.picksOfNote());
  }

  go(step, picks = {}) {
    this.player.stepControls.pause();
    this.moveTo(step, picks);
  }

  moveTo(step, picks = {}) {
    this.step = Math.max(1, Math.min(this.player.outline.steps, step));
    Object.assign(
      this,
      { rowId: null, childRow: null, differenceIndex: 0, listed: 0, tab: null },
      this.picksOfNote(),
      picks,
    );
    this.player.answer.reset();
    this.player.host.onStep?.(this.step);
    this.player.redraw();
  }

  picksOfNote() {
    const tab = this.player.messageBar.tabs[this.step];
    return tab ? { tab, rowId: tab === "reduction" ? FIRST_DROPPED : null } : {};
  }

  /** The next of these steps, starting over after the last. */
  goToNext(steps, picks = {}) {
    if (steps.length) this.go(steps.find((step) => step > this.step) ?? steps[0], picks);
  }

  nextReduction() {
    const { reductions, steps } = this.player.outline;
    if (reductions.length) this.goToNext(reductions, { tab: "reduction", rowId: FIRST_DROPPED });
    else this.go(Math.min(this.step, steps - 1), { tab: "reduction" });
  }

  update(picks) {
    Object.assign(this, picks);
    this.player.redraw();
  }

  pickRow(id, stay = false) {
    this.update({
      rowId: id,
      childRow: null,
      listed: 0,
      tab: stay ? this.player.shownTab : (this.pinnedTab ?? "why"),
    });
  }

  pickChildRow(side, id) {
    this.update({ childRow: { side, id }, listed: 0, tab: "children" });
  }

  pickDifference(index) {
    this.update({ differenceIndex: index, rowId: null, childRow: null });
  }

  moveRow(offset) {
    if (!this.player.shown || this.player.table.element.hidden) return;
    if (!this.childRow)
      return this.pickRow(
        this.player.table.neighbour(this.rowId ?? this.player.shown.star, offset),
      );
    const { side, id } = this.childRow;
    const { view } = this.player.panes.children.sides[side];
    let next = view.neighbour(id, offset);
    for (let last = id; next !== last && !view.isStored(next);)
      [last, next] = [next, view.neighbour(next, offset)];
    this.pickChildRow(side, view.isStored(next) ? next : id);
  }

  /** Hand the up and down keys to the next child's table, or back to the node's own. */
  nextChildTable() {
    const side = (this.childRow?.side ?? -1) + 1;
    const child = this.player.shown?.children[side];
    const table = child === undefined ? null : this.player.source.get(`table/${child}`);
    if (table?.total) this.pickChildRow(side, table.star ?? table.rows[0][0]);
    else this.update({ childRow: null });
  }

  pickTab(tab) {
    this.update({ tab, pinnedTab: tab === "why" ? null : tab, childRow: null });
  }

  nextTab() {
    const names = Object.keys(this.player.panes);
    this.pickTab(names[(names.indexOf(this.player.shownTab) + 1) % names.length]);
  }

  openEntry(index) {
    this.player.panes.reduction.open(this.player.shown.node, index);
    this.update({ tab: "reduction" });
  }

  /** Go to the parent, to see what it makes of this row. */
  follow(table, id) {
    // A node's last child comes just before it.
    const twoChildren = this.player.outline.joins.includes(table.parent + 1);
    const side = twoChildren && table.node === table.parent - 1 ? 1 : 0;
    this.go(table.parent + 1, { childRow: { side, id }, tab: "children" });
  }

  /** Move in the tree: to the parent, or to the first child. */
  climb(up) {
    const node = up ? this.player.shown?.parent : this.player.shown?.children[0];
    if (node >= 0) this.go(node + 1);
  }
}
