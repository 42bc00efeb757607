// The text as an edition sets it: where lines begin, and what stands beside and among the words.
import { attributesOf, hierarchies, isTimed, text } from './model.js';
import { divisionLevels, divisionsOn, numberedOn } from './references.js';
import { selectItem, selectStretch } from './selection.js';
import { collapse } from './text.js';
import { firstIndex, make, shorten } from './tools.js';

const SPACED = 'p ab para sp head lg div div1 div2 div3 u trailer opener closer titlePart entry';
const BLOCKS = `${SPACED} l line speaker item row castItem byline dateline salute signed`;
const VOICES = 'head speaker stage titlePart';
const SIGNS = 'supplied ex unclear del surplus gap';
const PARAGRAPH_GAP = 10;
const DIVISION_GAP = 38;

const localName = ({ name }) => name.slice(name.indexOf(':') + 1);

/** Of all hierarchies, by their places. */
function elementsNamed(names) {
  const wanted = new Set(names.split(' '));
  return hierarchies
    .flatMap(({ drawn }) => drawn.filter((element) => wanted.has(localName(element))))
    .sort((one, other) => one.from - other.from);
}

const isWritten = ({ from, to }) => from < to;
const pastSpace = (place) => (text.string[place] === ' ' ? place + 1 : place);
const edgesOf = (elements) => elements.flatMap(({ from, to }) => [from, to]).map(pastSpace);

/** Where the edition begins a line; none if it does not say. */
export function editionBreaks() {
  const blocks = elementsNamed(BLOCKS).filter(isWritten);
  // A direction within a line stays there.
  const directions = elementsNamed('stage').filter(
    (each) => isWritten(each) && /^(sp|div\d?|body|lg)$/.test(localName(each.parent)),
  );
  const isLifted = hierarchies.some(({ provenance }) => provenance === 'lifted from lb');
  const places = [
    ...edgesOf([...blocks, ...directions]),
    ...(isLifted ? [] : edgesOf(elementsNamed('lb').filter(({ value }) => value === undefined))),
    ...divisionLevels.flatMap((level) => level.map(({ from }) => from)),
  ];
  return places.sort((one, other) => one - other);
}

const spaced = new Set(edgesOf(elementsNamed(SPACED).filter(isWritten)));

/** The room above a line, in pixels. */
export function gapAbove(line) {
  if (divisionsOn(line).length > 0) return DIVISION_GAP;
  return line.from > 0 && spaced.has(line.from) ? PARAGRAPH_GAP : 0;
}

const voices = elementsNamed(VOICES).filter(isWritten);

/** "head", "speaker" or the like, if the whole line is one. */
export function voiceOf(line) {
  const last = voices[firstIndex(voices.length, (at) => voices[at].from > line.from) - 1];
  return last && pastSpace(last.to) >= line.to ? localName(last) : '';
}

const within = (elements, line) =>
  elements.slice(
    firstIndex(elements.length, (at) => elements[at].from >= line.from),
    firstIndex(elements.length, (at) => !line.isLast && elements[at].from >= line.to),
  );

const verses = elementsNamed('l').filter(isWritten);

function numberButton({ reference, label, from, to }) {
  const onclick = () => selectStretch(from, to, { reveals: false });
  return make('button', { title: reference, tabindex: -1, onclick }, shorten(label, 9));
}

/** The number in the margin, and the rule above a new page or chapter. */
export function marginOf(line) {
  const [verse] = within(verses, line);
  const [, number] = (verse && attributesOf(verse).find(([name]) => name === 'n')) || [];
  const [unit = number && { ...verse, reference: number, label: number }] = numberedOn(line);
  const named = (each) => ({ ...each, label: each.isPage ? `p. ${each.label}` : each.reference });
  const divisions = divisionsOn(line).slice(-3).map(named);
  return [
    unit ? make('div.numbered', {}, numberButton(unit)) : '',
    divisions.length > 0
      ? make(
          'div.division',
          {},
          ...divisions.map((each) => {
            const button = numberButton(each);
            button.textContent = shorten(each.label, 30);
            return button;
          }),
        )
      : '',
  ];
}

// A note belongs to the word before it, and so to that word's line.
const notes = (isTimed ? [] : elementsNamed('note'))
  .filter(({ value }) => value !== undefined)
  .map((note, index) => ({ note, number: index + 1, from: Math.max(note.from - 1, 0) }));

const signs = elementsNamed(SIGNS).filter((each) => isWritten(each) || localName(each) === 'gap');
const signReaches = [];
for (const { to } of signs)
  signReaches.push(Math.max(to, signReaches[signReaches.length - 1] || 0));

const words = elementsNamed('word w').filter(isWritten);

/** The text has no hyphen where a word was joined, so the line that ends within it is given one. */
function drawHyphen(line, ruler) {
  const word = words[firstIndex(words.length, (at) => words[at].from >= line.to) - 1];
  const last = text.string[line.to - 1];
  if (!word || word.to <= line.to || !/[\p{LC}\p{Mn}]/u.test(last)) return [];
  return [make('div.hyphen', { style: `left:${ruler.point(line.to)}px` })];
}

/** Marks for notes and gaps, and for what an editor supplied, expanded or doubted. */
export function drawApparatus(line, ruler) {
  const first = firstIndex(signs.length, (at) => signReaches[at] >= line.from);
  const past = firstIndex(signs.length, (at) => !line.isLast && signs[at].anchor >= line.to);
  const drawn = signs.slice(first, past).flatMap((sign) => {
    if (isWritten(sign) ? sign.to <= line.from : sign.anchor < line.from) return [];
    return ruler
      .pieces(sign)
      .map(({ left, right }) =>
        make(`div.sign.${localName(sign)}`, { style: `left:${left}px;width:${right - left}px` }),
      );
  });
  let free = -Infinity;
  for (const { note, number } of within(notes, line)) {
    const end = text.string[note.from - 1] === ' ' ? note.from - 1 : note.from;
    const along = ruler.fromRight ? ruler.width - ruler.point(end) : ruler.point(end);
    const start = Math.max(along - 2, free);
    free = start + 8 + 6 * String(number).length;
    drawn.push(
      make(
        'button.note',
        {
          style: `${ruler.fromRight ? 'right' : 'left'}:${start}px`,
          title: shorten(collapse(note.value).trim(), 300),
          tabindex: -1,
          onclick: () => selectItem(note, { reveals: false, unfolds: false }),
        },
        number,
      ),
    );
  }
  return ruler.fromRight ? drawn : drawn.concat(drawHyphen(line, ruler));
}
