// The scrolling text. Only the lines in and near sight are in the page.
import { breakLines } from './breaking.js';
import { drawLine } from './drawing.js';
import { arrange, elementsOn } from './lanes.js';
import { hierarchies, text } from './model.js';
import { gapAbove, marginOf, voiceOf } from './reading.js';
import { Ruler } from './ruler.js';
import { onSelection, selectItem, selection, selectStretch } from './selection.js';
import { readsFromRight } from './text.js';
import { firstIndex, make, part } from './tools.js';

// Browsers cannot scroll much further, so a taller text passes faster than its scroll bar.
const TALLEST_SHEET = 15e6;
const SHEET_MARGIN = 14;
const BEYOND_SIGHT = 300;

export class Viewport {
  /** @param {import('./breaking.js').Breaks} breaks */
  constructor(breaks) {
    this.scroller = part('text');
    this.sheet = part('sheet');
    this.breaks = breaks;
    this.starts = [0];
    /** Of each line, in pixels, and then the bottom of the last. */
    this.tops = [0, 0];
    /** The place whose line had its lanes unfolded when the tops were worked out. */
    this.unfolded = null;
    /** The lines that are in the page, by index. */
    this.present = new Map();
    this.layOut();
    this.scroller.addEventListener('scroll', () => this.update());
    new ResizeObserver(() =>
      part('gauge').clientWidth === this.width ? this.update() : this.layOut(),
    ).observe(this.scroller);
    this.sheet.addEventListener('click', (event) => this.selectClicked(event));
    document.addEventListener('selectionchange', () => this.followBrowsersSelection());
    onSelection((reveals) => {
      if (selection.item) getSelection().removeAllRanges();
      this.refold();
      this.draw([...this.present.keys()]);
      if (reveals) this.reveal(selection.at);
    });
  }

  /** @returns {import('./lanes.js').Line} */
  line(index) {
    const isLast = index === this.starts.length - 1;
    return {
      from: this.starts[index],
      to: isLast ? text.string.length : this.starts[index + 1],
      isLast,
    };
  }

  indexOf(place) {
    return firstIndex(this.starts.length, (index) => this.starts[index] > place) - 1;
  }

  indexAt(height) {
    return Math.max(0, firstIndex(this.starts.length, (index) => this.tops[index] > height) - 1);
  }

  get pace() {
    const [whole, sight] = [this.tops[this.starts.length], this.scroller.clientHeight];
    return whole > TALLEST_SHEET ? (whole - sight) / (TALLEST_SHEET - sight) : 1;
  }

  get scrolled() {
    return this.scroller.scrollTop * this.pace;
  }

  scrollTo(height) {
    this.scroller.scrollTop = height / this.pace;
    this.update();
  }

  /** Works all lines out anew, and keeps the first that is in sight. */
  layOut() {
    const kept = this.starts[this.indexAt(this.scrolled + SHEET_MARGIN)];
    this.width = part('gauge').clientWidth;
    this.starts = breakLines(this.breaks, part('gauge'));
    this.tops = [SHEET_MARGIN + gapAbove(this.line(0))];
    this.starts.forEach((_, index) => this.tops.push(this.tops[index] + this.heightOf(index)));
    this.present.clear();
    this.sheet.replaceChildren();
    this.sheet.style.height = `${Math.min(this.tops[this.starts.length], TALLEST_SHEET)}px`;
    this.scrollTo(kept === 0 ? 0 : this.tops[this.indexOf(kept)] - SHEET_MARGIN);
  }

  /** With its lanes, and the gap before the next. */
  heightOf(index) {
    const line = this.line(index);
    return arrange(line).height + (line.isLast ? SHEET_MARGIN : gapAbove(this.line(index + 1)));
  }

  /** Makes room for the lanes of the selected line, which itself stays where it is. */
  refold() {
    const changed = [this.unfolded, selection.unfolded].filter((place) => place !== null);
    this.unfolded = selection.unfolded;
    const kept = this.indexOf(selection.at);
    const before = this.tops[kept];
    for (const index of changed.map((place) => this.indexOf(place))) {
      const growth = this.heightOf(index) - (this.tops[index + 1] - this.tops[index]);
      for (let later = index + 1; growth !== 0 && later < this.tops.length; ++later)
        this.tops[later] += growth;
    }
    const scrolled = this.scrolled + this.tops[kept] - before;
    this.sheet.style.height = `${Math.min(this.tops[this.starts.length], TALLEST_SHEET)}px`;
    this.scrollTo(scrolled);
  }

  /** A click on a word selects the shortest element round it. */
  selectClicked({ target, clientX }) {
    if (!target.matches('.words') || !getSelection().isCollapsed) return;
    const line = this.line(this.indexOf(Number(target.parentNode.dataset.from)));
    const ruler = new Ruler(line, target);
    const isHit = ({ left, right }) =>
      left <= clientX - ruler.origin && clientX - ruler.origin < right;
    const [shortest] = hierarchies
      .flatMap((hierarchy) => elementsOn(hierarchy, line))
      .filter((element) => element.from < element.to && ruler.pieces(element).some(isHit))
      .sort((one, other) => one.to - one.from - (other.to - other.from));
    if (shortest) selectItem(shortest, { at: Math.max(shortest.from, line.from), reveals: false });
  }

  reveal(place) {
    const index = this.indexOf(place);
    const [top, bottom, sight] = [
      this.tops[index],
      this.tops[index + 1],
      this.scroller.clientHeight,
    ];
    if (top >= this.scrolled && bottom <= this.scrolled + sight) return;
    this.scrollTo(top - Math.max(0, (sight - (bottom - top)) / 3));
    // A line may have more rows than there is room for.
    const bar = this.present.get(index).querySelector('.selected');
    const below = bar
      ? bar.getBoundingClientRect().bottom - this.scroller.getBoundingClientRect().bottom
      : 0;
    if (below > 0) this.scrollTo(this.scrolled + below + SHEET_MARGIN);
  }

  update() {
    const { scrolled, present } = this;
    const first = this.indexAt(scrolled - BEYOND_SIGHT);
    const last = this.indexAt(scrolled + this.scroller.clientHeight + BEYOND_SIGHT);
    const shift = this.scroller.scrollTop - scrolled;
    for (const [index, element] of present) {
      if (index >= first && index <= last) continue;
      element.remove();
      present.delete(index);
    }
    const added = [];
    for (let index = last; index >= first; --index) {
      if (!present.has(index)) {
        present.set(
          index,
          this.sheet.insertBefore(this.makeLine(index), present.get(index + 1) || null),
        );
        added.push(index);
      }
      present.get(index).style.top = `${this.tops[index] + shift}px`;
    }
    this.draw(added);
  }

  /** The text is one node, so that no tag disturbs its shaping. */
  makeLine(index) {
    const line = this.line(index);
    const string = text.string.slice(line.from, line.to);
    const words = make(
      'div.words',
      { dir: readsFromRight(string) ? 'rtl' : 'ltr', lang: '' },
      string,
    );
    const margin = make('div', { 'aria-hidden': true }, ...marginOf(line));
    const made = make('div.line', { 'data-from': line.from }, words, margin, make('div'));
    if (voiceOf(line)) made.classList.add(voiceOf(line));
    return made;
  }

  draw(indexes) {
    const drawings = indexes.map((index) => {
      const line = this.line(index);
      return drawLine(line, new Ruler(line, this.present.get(index).firstChild));
    });
    indexes.forEach((index, at) => this.present.get(index).lastChild.replaceWith(drawings[at]));
  }

  followBrowsersSelection() {
    const chosen = getSelection();
    if (chosen.isCollapsed) return;
    const range = chosen.getRangeAt(0);
    if (!this.scroller.contains(range.commonAncestorContainer)) return;
    let [from, to] = [Infinity, 0];
    for (const [index, element] of this.present) {
      const node = element.firstChild.firstChild;
      if (!node || !range.intersectsNode(node)) continue;
      from = Math.min(
        from,
        this.starts[index] + (node === range.startContainer ? range.startOffset : 0),
      );
      to = Math.max(
        to,
        this.starts[index] + (node === range.endContainer ? range.endOffset : node.length),
      );
    }
    if (from < to) selectStretch(from, to, { reveals: false });
  }
}
