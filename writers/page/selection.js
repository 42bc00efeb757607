// What is selected, and who is to be told of it.

/**
 * @typedef {Object} Selection
 * @property {?import('./model.js').Item} item
 * @property {?{from: number, to: number}} stretch The item's places, or those of some text.
 * @property {number} at The place to keep in sight, and to move on from.
 * @property {?number} unfolded A place whose line shows its lanes, though they are switched off.
 */

/** @type {Selection} */
export const selection = { item: null, stretch: null, at: 0, unfolded: null };

const watchers = [];

/** @param {function(boolean)} watcher Is told whether to bring the selection into sight. */
export function onSelection(watcher) {
  watchers.push(watcher);
}

function change(next, reveals) {
  Object.assign(selection, next);
  for (const watcher of watchers) watcher(reveals);
}

export function selectItem(item, { at = item.anchor, reveals = true, unfolds = true } = {}) {
  const stretch = { from: item.from, to: item.to };
  change({ item, stretch, at, unfolded: unfolds ? at : null }, reveals);
}

export function selectStretch(from, to, { at = from, reveals = true } = {}) {
  change({ item: null, stretch: { from, to }, at }, reveals);
}

export function selectNothing() {
  change({ item: null, stretch: null, unfolded: null }, false);
}
