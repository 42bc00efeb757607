// Steps through each set of marks, and through the places where some words are found.
import { findInText, fold } from './finding.js';
import { hierarchies, isTimed, markSets } from './model.js';
import { listResults, showPanel } from './panel.js';
import { selectItem, selection, selectStretch } from './selection.js';
import { fill, grouped, make, part } from './tools.js';

/** Of the set that was stepped through last. */
let stepCurrent = null;

function stepper({ label, items }, index) {
  const total = grouped(items.length);
  const count = make('output', {}, items.length === 1 ? '1 result' : `${total} results`);
  let at = -1;
  const step = (by) => {
    at = (Math.max(at, by < 0 ? 0 : -1) + by + items.length) % items.length;
    count.textContent = `${grouped(at + 1)} of ${total}`;
    stepCurrent = step;
    selectItem(items[at]);
  };
  if (!stepCurrent && items.length > 0) stepCurrent = step;
  const button = (name, sign, by) => {
    const made = make(
      `button.${name}`,
      { 'aria-label': `${name} result of ${label}`, onclick: () => step(by) },
      sign,
    );
    made.disabled = items.length === 0;
    return made;
  };
  return make(
    'li',
    {},
    make('b.number', {}, index + 1),
    make('code', { title: label }, label),
    button('previous', '‹', -1),
    count,
    button('next', '›', 1),
    make('button.list', { onclick: () => (listResults(label, items), showPanel(true)) }, 'List'),
  );
}

/** @param {number} by 1 or -1. */
export function stepResults(by) {
  if (stepCurrent) stepCurrent(by);
}

/** In speech the words are in the labels. Says whether any label has them. */
function findLabels(words, backwards) {
  const found = hierarchies
    .flatMap(({ drawn }) => drawn.filter(({ value }) => fold(value).includes(fold(words))))
    .sort((one, other) => one.start - other.start);
  if (found.length === 0) return false;
  const here = found.indexOf(selection.item);
  const at = (backwards ? Math.max(here, 0) + found.length - 1 : here + 1) % found.length;
  part('found').textContent = `${grouped(at + 1)} of ${grouped(found.length)}`;
  selectItem(found[at]);
  return true;
}

/** The browser's own search sees only the lines that are in the page. */
function findWords(words, backwards) {
  if (isTimed && findLabels(words, backwards)) return;
  const found = findInText(words);
  listResults(words, found);
  part('found').textContent = 'not found';
  if (found.length === 0) return;
  const here = selection.stretch ? selection.stretch.from : -1;
  const passed = found.filter(({ from }) => (backwards ? from < here : from <= here)).length;
  const at = (passed + (backwards ? found.length - 1 : 0)) % found.length;
  part('found').textContent = `${grouped(at + 1)} of ${grouped(found.length)}`;
  selectStretch(found[at].from, found[at].to);
}

export function setUpResults() {
  fill(part('results'), markSets.map(stepper));
  const field = part('find');
  field.oninput = () => part('found').replaceChildren();
  field.onkeydown = (event) => {
    if (event.key === 'Enter' && field.value && !event.isComposing)
      findWords(field.value, event.shiftKey);
  };
}
