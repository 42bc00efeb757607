// The panel, which on a narrow screen stays closed until it is wanted, and its list of results.
import { text } from './model.js';
import { citationOf } from './references.js';
import { selectItem, selectStretch } from './selection.js';
import { collapse } from './text.js';
import { fill, grouped, make, part, shorten } from './tools.js';

const ENTRIES_AT_A_TIME = 50;
const CONTEXT = 24;

export function showPanel(shown) {
  document.body.classList.toggle('with-panel', shown);
  part('toggle-panel').setAttribute('aria-expanded', shown);
}

/** Adds the first few entries to a list, and a button for more. */
export function addEntries(list, entries, makeEntry) {
  list.append(...entries.slice(0, ENTRIES_AT_A_TIME).map(makeEntry));
  const rest = entries.slice(ENTRIES_AT_A_TIME);
  if (rest.length === 0) return list;
  const onclick = () => {
    addEntries(list, rest, makeEntry);
    more.nextSibling.firstChild.focus();
    more.remove();
  };
  const more = list.appendChild(
    make('li', {}, make('button', { onclick }, `${grouped(rest.length)} more`)),
  );
  return list;
}

function resultEntry(result) {
  const { from, to, value } = result;
  const { string } = text;
  const onclick = () => (result.kind ? selectItem(result) : selectStretch(from, to));
  const before = string.slice(Math.max(0, from - CONTEXT), from);
  return make(
    'li',
    {},
    make(
      'button.result',
      { onclick },
      make('bdi.range', {}, citationOf(result)),
      make(
        'bdi',
        {},
        from > CONTEXT ? before.slice(before.indexOf(' ') + 1) : before,
        make(
          'mark',
          {},
          shorten(value === undefined ? string.slice(from, to) : collapse(value), 60),
        ),
        string.slice(to, to + CONTEXT).replace(/ \S*$/, ''),
      ),
    ),
  );
}

/** @param {Object[]} results Items, or stretches of the text. */
export function listResults(title, results) {
  const onclick = () => (part('list').hidden = true);
  fill(part('list'), [
    make(
      'div.heading',
      {},
      make('h3.as-typed', {}, shorten(title, 40)),
      make('button', { onclick }, 'Close'),
    ),
    addEntries(make('ol'), results, resultEntry),
  ]).hidden = false;
}

export function setUpPanel() {
  showPanel(matchMedia('(min-width: 601px)').matches);
  part('toggle-panel').onclick = () => showPanel(!document.body.classList.contains('with-panel'));
}
