// Describes what is selected.
import { showGraph } from './graph.js';
import { linkToSelection } from './links.js';
import { attributesOf, isTimed, labelOf, overlapsOf, text } from './model.js';
import { addEntries, showPanel } from './panel.js';
import { citationOf } from './references.js';
import { onSelection, selectItem, selection } from './selection.js';
import { collapse, offsetsOf } from './text.js';
import { fill, make, part, shorten } from './tools.js';

const rangeOf = ({ start, end }) => `${start}–${end}`;
const wordsOf = (item) =>
  item.value === undefined ? text.string.slice(item.from, item.to) : collapse(item.value);
const quote = (words, most = 160) =>
  words.trim() ? make('blockquote', { dir: 'auto', lang: '' }, shorten(words, most)) : '';
const citation = (stretch) =>
  make('a.citation', { href: linkToSelection() }, citationOf(stretch) || 'Link');
const graphButton = () =>
  make('button', { id: 'show-graph', onclick: showGraph }, 'Show as a GODDAG');

const breakable = (path) => path.split(/(?=\/)/).flatMap((piece) => [make('wbr'), piece]);

function pairList(name, pairs) {
  return fill(
    make(`dl.${name}`),
    pairs.flatMap(([key, value]) => [
      make('dt', {}, key),
      make('dd', {}, make('bdi', {}, ...(name === 'facts' ? breakable(value) : [value]))),
    ]),
  );
}

function linkTo(element) {
  const isForeign = element.hierarchy !== selection.item.hierarchy;
  const words = Array.from(wordsOf(element).slice(0, 200)).slice(0, 80).join('');
  const onclick = () => {
    selectItem(element);
    part('details').focus();
  };
  return make(
    'li',
    {},
    make(
      'button.link.hued',
      { style: `--hue:${element.hierarchy.hue}`, onclick },
      make('bdi.chip', {}, shorten(labelOf(element), 40)),
      make('bdi.where', {}, isForeign ? element.hierarchy.name : words),
      make('span.range', {}, rangeOf(element)),
      isForeign ? make('bdi.words-of', {}, words) : '',
    ),
  );
}

function linkList(heading, elements) {
  if (elements.length === 0) return [];
  const list = make('ul', { 'aria-label': heading });
  return [make('h3', {}, heading), addEntries(list, elements, linkTo)];
}

function factsOf(item) {
  const { hierarchy, file, line, column } = item;
  const facts = [['Hierarchy', hierarchy ? hierarchy.name : 'shared by all']];
  if (line > 0)
    facts.push(['Place', [file ?? hierarchy.path, line, column].filter(Boolean).join(':')]);
  facts.push(['Range', rangeOf(item)]);
  if (item.kind === 'element' && item.value !== undefined && !isTimed)
    facts.push(['Text', 'set aside']);
  return facts;
}

function describeItem(item, overlaps) {
  const attributes = attributesOf(item);
  const ancestors = [];
  for (let above = item.parent; above; above = above.parent) ancestors.push(above);
  const children =
    item.kind === 'element' ? item.hierarchy.elements.filter(({ parent }) => parent === item) : [];
  const style = `--hue:${item.hierarchy ? item.hierarchy.hue : 48}`;
  return [
    make(
      'div.heading',
      {},
      make('h2.hued', { style }, make('bdi.chip', {}, shorten(labelOf(item), 40))),
      graphButton(),
    ),
    citation(item),
    // What is set aside can be read nowhere else.
    quote(wordsOf(item), item.value === undefined ? undefined : Infinity),
    pairList('facts', factsOf(item)),
    ...(attributes.length > 0
      ? [make('h3', {}, 'Attributes'), pairList('attributes', attributes)]
      : []),
    ...(overlaps.length > 0
      ? linkList('Overlaps', overlaps)
      : [make('h3', {}, 'Overlaps nothing')]),
    ...linkList('Within', ancestors),
    ...linkList('Contains', children),
  ];
}

function describeStretch({ from, to }) {
  return [
    make('div.heading', {}, make('h2', {}, 'Selected text'), graphButton()),
    citation({ from, to }),
    quote(text.string.slice(from, to)),
    pairList('facts', [['Range', rangeOf(offsetsOf(text, from, to))]]),
  ];
}

export function setUpDetails() {
  const help = [...part('details').children];
  onSelection((reveals) => {
    const { item, stretch } = selection;
    // What the reader has touched, and not what they were brought to.
    if (item && !reveals) showPanel(true);
    let spoken = '';
    if (item) {
      const overlaps = overlapsOf(item);
      fill(part('details'), describeItem(item, overlaps));
      spoken = `${labelOf(item)}: ${shorten(wordsOf(item), 80)}. Overlaps ${overlaps.length}.`;
    } else {
      fill(part('details'), stretch ? describeStretch(stretch) : help);
      if (stretch) spoken = shorten(text.string.slice(stretch.from, stretch.to), 80);
    }
    part('details').scrollTop = 0;
    part('spoken').textContent = spoken;
  });
}
