// The document, read from the JSON that page_data.cpp writes.
import { showText } from './text.js';
import { clamp, part } from './tools.js';

/**
 * @typedef {Object} Hierarchy
 * @property {string} name
 * @property {string} path
 * @property {string} provenance
 * @property {number} hue
 * @property {Item[]} elements In document order.
 * @property {Item[]} drawn Those that its lane may show. Their anchors ascend.
 * @property {boolean} shown
 * @property {Set<string>} hiddenNames
 */

/**
 * @typedef {Object} Item A node: any element, or another that is marked.
 * @property {string} kind
 * @property {number|undefined} number An element's, among those of all hierarchies.
 * @property {string} name
 * @property {?Hierarchy} hierarchy
 * @property {?Item} parent
 * @property {number} start An offset, as is `end`.
 * @property {number} end
 * @property {number} from A place, as are `to` and `anchor`.
 * @property {number} to
 * @property {number} anchor The character whose line it begins on.
 * @property {string} file
 * @property {number} line In its file, as is `column`; 0 if it is in none.
 * @property {number} column
 * @property {Array<number|string>} attributes Each name's number, and then its value.
 * @property {string|undefined} value Its text, if that is not in the shared text.
 * @property {boolean} isDrawn
 */

const HUES = [214, 24, 152, 330, 268, 186, 48, 96, 0, 240];
const LABELLING = ['label', 'n', 'osisID', 'number', 'type'];

const data = JSON.parse(part('data').textContent);

/** Whether the text is a ruler of times, and the elements are annotations of speech. */
export const { isTimed } = data;

/** The ruler of speech is nothing to read without its lanes. */
export const layout = { hasPages: data.hasPages, opensWithLanes: data.opensWithLanes || isTimed };

export const text = showText(data.text, data.ignoresWhitespace);

function readUnit([start, end, reference, label]) {
  const [from, to] = [text.places[start], text.places[end]];
  return { from: from < to && text.string[from] === ' ' ? from + 1 : from, to, reference, label };
}

/** The levels of the usual scheme of citation, if that is not by pages; then those of pages. */
export const schemes = data.schemes.map((levels) => levels.map((level) => level.map(readUnit)));

/** The offsets at which leaves begin, and the end of the last. */
export const leafEdges = [0];
for (const length of data.leaves) leafEdges.push(leafEdges[leafEdges.length - 1] + length);

/** Where whitespace does not count, it is left off the ends, so that what seems to cross does. */
function locate(item) {
  const { parent } = item;
  let [from, to] = [text.places[item.start], text.places[item.end]];
  if (data.ignoresWhitespace && item.kind !== 'text' && item.kind !== 'leaf') {
    if (text.ranks[item.start] === text.ranks[item.end]) to = from;
    if (from < to && text.string[from] === ' ') ++from;
    if (from < to && text.string[to - 1] === ' ') --to;
  }
  item.from = parent ? clamp(from, parent.from, parent.to) : from;
  item.to = parent ? clamp(to, parent.from, parent.to) : to;
  // What is empty at the end of its parent stays on the line where that ends.
  item.anchor =
    parent && item.from === parent.to ? Math.max(parent.anchor, item.from - 1) : item.from;
  return item;
}

/** By number, from 1. */
const numbered = [null];

export const elementNumbered = (number) => numbered[number];

function readHierarchy({ name, path, provenance, included, elements }, index) {
  const hue = HUES[index % HUES.length];
  const shown = layout.opensWithLanes;
  const hierarchy = { name, path, provenance, hue, shown, hiddenNames: new Set() };
  hierarchy.elements = elements.map(
    ([named, start, length, above, line, column, attributes, value]) => {
      const parent = numbered[above];
      // The document element covers everything, and what is set aside is drawn as one mark.
      const isDrawn = parent ? isTimed || parent.value === undefined : elements.length === 1;
      // The lines of included files are numbered on from those of the files before them.
      const [file, linesBefore] = included.findLast(([, before]) => before < line) ?? [path, 0];
      const element = locate({
        kind: 'element',
        number: numbered.length,
        name: data.names[named],
        hierarchy,
        parent,
        start,
        end: start + length,
        from: 0,
        to: 0,
        anchor: 0,
        file,
        line: line - linesBefore,
        column,
        attributes,
        value,
        isDrawn,
      });
      numbered.push(element);
      return element;
    },
  );
  hierarchy.drawn = hierarchy.elements.filter((element) => element.isDrawn);
  return hierarchy;
}

/** @type {Hierarchy[]} */
export const hierarchies = data.hierarchies.map(readHierarchy);

function readMarked(node) {
  if (typeof node === 'number') return numbered[node];
  const hierarchy = hierarchies[node.hierarchy] || null;
  return locate({
    ...node,
    hierarchy,
    parent: numbered[node.parent],
    attributes: [],
    isDrawn: false,
  });
}

/** @type {{label: string, items: Item[]}[]} */
export const markSets = data.marks.map(({ label, nodes }) => ({
  label,
  items: nodes.map(readMarked),
}));

/** @returns {string[][]} Names and values. */
export function attributesOf({ attributes }) {
  const pairs = [];
  for (let at = 0; at < attributes.length; at += 2)
    pairs.push([data.names[attributes[at]], attributes[at + 1]]);
  return pairs;
}

/** The name and value of the attribute that best tells an element from its like; or nothing. */
export function labellingOf(item) {
  const pairs = attributesOf(item);
  return LABELLING.map((wanted) => pairs.find(([name]) => name === wanted)).find(Boolean) || [];
}

export function labelOf(item) {
  if (item.kind === 'attribute') return `@${item.name}`;
  if (item.kind !== 'element') return `${item.kind} ${item.name}`.trim();
  const [, value] = labellingOf(item);
  // A tier's lane has its name already.
  if (isTimed && value) return value;
  return value ? `${item.name} ${value}` : item.name;
}

/** The element that stands for an item in its lane, if any does. */
export function hostOf(item) {
  if (item.kind === 'text' && item.value === undefined) return null;
  let host = item;
  while (host && !host.isDrawn) host = host.parent;
  return host && item.from === host.from && item.to === host.to ? host : null;
}

export const isShown = (element) =>
  element.isDrawn && !element.hierarchy.hiddenNames.has(element.name);

/** Whether each is on the other's `overlapping` axis. */
export function crosses(one, other) {
  const { ranks } = text;
  const [first, second] = one.start < other.start ? [one, other] : [other, one];
  return (
    ranks[first.start] < ranks[second.start] &&
    ranks[second.start] < ranks[first.end] &&
    ranks[first.end] < ranks[second.end]
  );
}

/** `overlapping::*`, in document order. */
export const overlapsOf = (item) =>
  hierarchies
    .flatMap(({ elements }) => elements.filter((element) => crosses(item, element)))
    .sort((one, other) => one.start - other.start);
