// The page's address names what is selected, so that a place or a node can be linked to.
import { elementNumbered, text } from './model.js';
import { citationOf, stretchOf } from './references.js';
import { onSelection, selectItem, selection, selectStretch } from './selection.js';
import { offsetsOf } from './text.js';
import { clamp, part } from './tools.js';

/** "#node=12", "#at=2.3" or "#text=100-106", whose numbers are offsets. */
export function linkToSelection() {
  const { item, stretch } = selection;
  if (item && item.number) return `#node=${item.number}`;
  const citation = citationOf(stretch);
  const cited = citation && stretchOf(citation);
  if (cited && cited.from === stretch.from && cited.to === stretch.to)
    return `#at=${encodeURIComponent(citation)}`;
  const { start, end } = offsetsOf(text, stretch.from, stretch.to);
  return `#text=${start}-${end}`;
}

function goTo(reference) {
  const stretch = stretchOf(reference);
  part('found').textContent = stretch ? '' : 'no such place';
  if (stretch) selectStretch(stretch.from, stretch.to);
}

function followAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  const element = elementNumbered(Number(given.get('node')));
  if (element) selectItem(element);
  if (given.has('at')) goTo(given.get('at'));
  if (!/^\d+-\d+$/.test(given.get('text'))) return;
  const placeOf = (offset) => text.places[clamp(Number(offset), 0, text.places.length - 1)];
  selectStretch(...given.get('text').split('-').map(placeOf));
}

export function setUpLinks() {
  const field = part('go-to');
  const example = citationOf({ from: text.string.length >> 1, to: text.string.length >> 1 });
  field.hidden = !example && !citationOf({ from: 0, to: text.string.length });
  field.placeholder = `Go to ${example}`;
  field.onkeydown = (event) => {
    if (event.key === 'Enter' && field.value) goTo(field.value);
  };
  addEventListener('hashchange', followAddress);
  followAddress();
  // A page within a notebook has no address of its own.
  if (location.protocol === 'about:') return;
  let waiting = 0;
  onSelection(() => {
    // Browsers limit how often the address may change.
    clearTimeout(waiting);
    const show = () => history.replaceState(null, '', selection.stretch ? linkToSelection() : '#');
    waiting = setTimeout(show, 200);
  });
}
