// Moves the selection by keys.
import { showGraph } from './graph.js';
import { arrange, targetsOf } from './lanes.js';
import { hostOf, isShown, text } from './model.js';
import { showPanel } from './panel.js';
import { stepResults } from './results.js';
import { selectItem, selection, selectNothing, selectStretch } from './selection.js';
import { readsFromRight } from './text.js';
import { clamp, firstIndex, part } from './tools.js';

/** The line to move on from: the selection's, unless that has been scrolled away. */
function currentLine(viewport) {
  const index = viewport.indexOf(selection.at);
  return selection.stretch && viewport.present.has(index)
    ? index
    : viewport.indexAt(viewport.scrolled);
}

/** To the next row that has anything, on this line or another, keeping near the same column. */
function moveAcross(viewport, by) {
  const host = selection.item && hostOf(selection.item);
  const first = currentLine(viewport);
  const column = selection.stretch ? selection.at - viewport.starts[first] : 0;
  for (let index = first; index >= 0 && index < viewport.starts.length; index += by) {
    const line = viewport.line(index);
    const { rows } = arrange(line, true);
    if (by < 0) rows.reverse();
    const row =
      rows[index === first ? rows.findIndex(({ elements }) => elements.includes(host)) + 1 : 0];
    if (!row) continue;
    const place = clamp(line.from + column, line.from, line.to - 1);
    const lastPlace = ({ anchor, to }) => Math.max(anchor, to - 1);
    const nearestIn = (element) =>
      element.from < element.to ? clamp(place, element.from, lastPlace(element)) : element.anchor;
    const distance = (element) => Math.abs(nearestIn(element) - place);
    const nearest = targetsOf(row).reduce((best, each) =>
      distance(each) < distance(best) ? each : best,
    );
    selectItem(nearest, { at: nearestIn(nearest) });
    return;
  }
}

/** To the next element of the same hierarchy, in document order. */
function moveAlong(viewport, by) {
  const host = selection.item && hostOf(selection.item);
  if (!host) {
    moveAcross(viewport, 1);
    return;
  }
  const { drawn } = host.hierarchy;
  let index =
    drawn.indexOf(
      host,
      firstIndex(drawn.length, (at) => drawn[at].anchor >= host.anchor),
    ) + by;
  while (drawn[index] && !isShown(drawn[index])) index += by;
  if (drawn[index]) selectItem(drawn[index]);
}

/** Takes in one more word, at the end or at the start. */
function extend(viewport, by) {
  const { string } = text;
  const start = viewport.starts[currentLine(viewport)];
  const { from, to } = selection.stretch || { from: start, to: start };
  if (by < 0) {
    selectStretch(from < 2 ? 0 : string.lastIndexOf(' ', from - 2) + 1, to);
  } else {
    const space = string.indexOf(' ', to + 1);
    const end = space < 0 ? string.length : space;
    selectStretch(from, end, { at: Math.max(from, end - 1) });
  }
}

function actionInText(viewport, { key, shiftKey }) {
  const { from, to } = viewport.line(currentLine(viewport));
  const rightwards = readsFromRight(text.string.slice(from, to)) ? -1 : 1;
  const sideways = shiftKey ? extend : moveAlong;
  return new Map([
    ['ArrowRight', () => sideways(viewport, rightwards)],
    ['ArrowLeft', () => sideways(viewport, -rightwards)],
    ['ArrowDown', () => moveAcross(viewport, 1)],
    ['ArrowUp', () => moveAcross(viewport, -1)],
    ['Enter', () => (showPanel(true), part('details').focus())],
    ['Escape', selectNothing],
  ]).get(key);
}

const ACTIONS_ANYWHERE = new Map([
  ['n', () => stepResults(1)],
  ['p', () => stepResults(-1)],
  ['g', showGraph],
  [':', () => part('go-to').focus()],
  ['/', () => part('find').focus()],
  ['Escape', () => part('text').focus()],
]);

/** @param {import('./viewport.js').Viewport} viewport */
export function setUpKeyboard(viewport) {
  document.addEventListener('keydown', (event) => {
    const { target, key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || part('graph').open) return;
    if (target.matches('#find, #go-to, select') && key !== 'Escape') return;
    const isInText = target === part('text') || target === document.body;
    const action = (isInText && actionInText(viewport, event)) || ACTIONS_ANYWHERE.get(key);
    if (!action) return;
    event.preventDefault();
    getSelection().removeAllRanges();
    action();
    // What had the focus may have been replaced.
    if (document.activeElement === document.body) part('text').focus();
  });
}
