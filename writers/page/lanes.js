// Arranges the elements on a line in rows. Nothing is measured, so heights are known beforehand.
import { hierarchies, isShown } from './model.js';
import { selection } from './selection.js';
import { firstIndex } from './tools.js';

/** @typedef {{from: number, to: number, isLast: boolean}} Line */

/**
 * @typedef {Object} Row
 * @property {import('./model.js').Hierarchy} hierarchy
 * @property {'through'|'spans'|'empties'} kind Elements that neither begin nor end on the line
 *     share one bar; the others have a row for each depth.
 * @property {import('./model.js').Item[]} elements In document order.
 * @property {boolean} opensLane
 * @property {number} top In pixels from the top of the line.
 */

// In pixels; lanes.css has the same.
export const TEXT_HEIGHT = 32;
export const ROW_HEIGHT = 16;
const LANE_GAP = 3;
const LINE_GAP = 12;

const EMPTIES_IN_A_ROW = 12;

/** Costs the logarithm of the hierarchy's size, its depth, and the elements found. */
export function elementsOn({ drawn }, line) {
  let index = firstIndex(drawn.length, (at) => drawn[at].anchor >= line.from);
  const found = [];
  for (let open = drawn[index - 1]; open; open = open.parent) {
    if (open.to > line.from) found.push(open);
  }
  found.reverse();
  while (index < drawn.length && (line.isLast || drawn[index].anchor < line.to))
    found.push(drawn[index++]);
  return found.filter(isShown);
}

function laneOf(hierarchy, line) {
  const [through, levels, empties, open] = [[], [], [], []];
  for (const element of elementsOn(hierarchy, line)) {
    if (element.from === element.to) {
      empties.push(element);
    } else if (element.from < line.from && element.to > line.to) {
      through.push(element);
    } else {
      while (open.length > 0 && open[open.length - 1].to <= element.from) open.pop();
      if (levels.length === open.length) levels.push([]);
      levels[open.length].push(element);
      open.push(element);
    }
  }
  // The innermost lie nearest to the text.
  const rows = [];
  const add = (kind, elements) =>
    rows.push({ hierarchy, kind, elements, opensLane: rows.length === 0, top: 0 });
  for (let at = 0; at < empties.length; at += EMPTIES_IN_A_ROW)
    add('empties', empties.slice(at, at + EMPTIES_IN_A_ROW));
  for (const level of levels.reverse()) add('spans', level);
  if (through.length > 0) add('through', through);
  return rows;
}

function isUnfolded({ from, to, isLast }) {
  const { unfolded } = selection;
  return unfolded !== null && unfolded >= from && (unfolded < to || isLast);
}

/**
 * An unfolded line has all lanes if none is switched on, and else that of what is selected too.
 * @returns {{rows: Row[], height: number}}
 */
export function arrange(line, unfolded = isUnfolded(line)) {
  const showsAll = unfolded && !hierarchies.some(({ shown }) => shown);
  const selected = unfolded && selection.item ? selection.item.hierarchy : null;
  const rows = [];
  let top = TEXT_HEIGHT - LANE_GAP;
  for (const hierarchy of hierarchies) {
    if (!hierarchy.shown && !showsAll && hierarchy !== selected) continue;
    for (const row of laneOf(hierarchy, line)) {
      row.top = top + (row.opensLane ? LANE_GAP : 0);
      top = row.top + ROW_HEIGHT;
      rows.push(row);
    }
  }
  return { rows, height: top + (rows.length > 0 ? LINE_GAP : LANE_GAP) };
}

/** The elements that have a bar or a mark of their own in a row. */
export const targetsOf = (row) => (row.kind === 'through' ? row.elements.slice(-1) : row.elements);
