// Breaks the text into lines without laying it out, so that only lines in sight need be made.
import { hierarchies, layout, text } from './model.js';
import { editionBreaks } from './reading.js';

/** @typedef {{label: string, places: function(): number[]}} Breaks Where lines must begin. */

const LINE_NAMES = ['line', 'l', 'verse', 'sentence', 's', 'p', 'ab', 'para', 'sp', 'u'];
const SHORTEST_USUAL_LINE = 16;
const JOINS_LAST = /[\p{M}\u200d]/u;

function breaksAt(hierarchy, name) {
  const places = () =>
    hierarchy.drawn
      .filter((element) => element.name === name)
      .flatMap(({ from, to }) => [from, text.string[to] === ' ' ? to + 1 : to])
      .sort((one, other) => one - other);
  return { label: `each ${name} of ${hierarchy.name}`, places };
}

/** @returns {{offered: Breaks[], best: Breaks}} */
export function choicesOfBreaks() {
  const asWritten = { label: 'line ends', places: () => text.lineEnds };
  const atMargin = { label: 'the margin only', places: () => [] };
  const atElements = LINE_NAMES.flatMap((name) =>
    hierarchies
      .filter(({ drawn }) =>
        drawn.some((element) => element.name === name && element.from < element.to),
      )
      .map((hierarchy) => breaksAt(hierarchy, name)),
  );
  // Some files have each word on a line of its own.
  const isChopped =
    text.lineEnds.length > 20 && text.string.length / text.lineEnds.length < SHORTEST_USUAL_LINE;
  const own = editionBreaks();
  const asEdited = own.length > 0 ? [{ label: 'the edition’s lines', places: () => own }] : [];
  const forLanes = isChopped ? atElements[0] || atMargin : asWritten;
  return {
    offered: [asWritten, atMargin, ...atElements, ...asEdited],
    best: layout.opensWithLanes ? forLanes : asEdited[0] || forLanes,
  };
}

/** Gives the width of a code point in the element's font. Shaping seldom makes a word wider. */
function measurer(element) {
  const { fontSize, fontFamily, wordSpacing } = getComputedStyle(element);
  const context = document.createElement('canvas').getContext('2d');
  context.font = `${fontSize} ${fontFamily}`;
  const widths = new Map([[32, context.measureText(' ').width + parseFloat(wordSpacing)]]);
  return (code) => {
    if (!widths.has(code)) {
      const character = String.fromCodePoint(code);
      widths.set(
        code,
        /[\p{Mn}\u200d]/u.test(character) ? 0 : context.measureText(character).width,
      );
    }
    return widths.get(code);
  };
}

/**
 * @param {Breaks} breaks
 * @param {HTMLElement} gauge Has the font and the width of a line.
 * @returns {number[]} The place at which each line begins. There is at least one.
 */
export function breakLines(breaks, gauge) {
  const { string } = text;
  const widthOf = measurer(gauge);
  const room = Math.max(gauge.clientWidth, 100);
  const forced = breaks.places();
  const starts = [0];
  let [next, used, word, usedBeforeWord] = [0, 0, 0, 0];
  for (let place = 0; place < string.length;) {
    const code = string.codePointAt(place);
    const width = widthOf(code);
    const start = starts[starts.length - 1];
    while (forced[next] < place) ++next;
    if (place > start && forced[next] === place) {
      starts.push(place);
      used = 0;
    } else if (used + width > room && code !== 32 && word > start) {
      starts.push(word);
      used -= usedBeforeWord;
    } else if (used + width > room && code !== 32 && !JOINS_LAST.test(String.fromCodePoint(code))) {
      starts.push(place);
      used = 0;
    }
    used += width;
    place += code > 0xffff ? 2 : 1;
    if (code === 32) [word, usedBeforeWord] = [place, used];
  }
  return starts;
}
