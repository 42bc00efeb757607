// Citations: the units that a reader cites, and the ways between those and places in the text.
import { layout, schemes, text } from './model.js';
import { firstIndex } from './tools.js';

/** The innermost unit round a place, in the first scheme that has any. */
function unitAt(place) {
  for (const level of [...(schemes.find((levels) => levels.length > 0) || [])].reverse()) {
    const unit = level[firstIndex(level.length, (at) => level[at].from > place) - 1];
    if (unit && place < unit.to) return unit;
  }
  return null;
}

/** As cite() has it. */
export function citationOf({ from, to }) {
  const [start, end] = from < to ? [from, to - 1] : [Math.max(from - 1, 0), 0];
  const first = unitAt(text.string[start] === ' ' && from < to ? start + 1 : start);
  const last = from < to ? unitAt(end) : first;
  return [...new Set([first, last].filter(Boolean).map(({ reference }) => reference))].join('-');
}

/** The places of "2.3" or "2.3-3.1", in any case; or nothing. */
export function stretchOf(reference) {
  const units = schemes.flat(2);
  const named = (words) =>
    units.find((unit) => unit.reference.toLowerCase() === words.trim().toLowerCase());
  const [first, last = first] = named(reference) ? [reference] : reference.split(/[-–]/);
  const [start, end] = [named(first), named(last)];
  if (!start) return null;
  return { from: start.from, to: Math.max(start.to, end ? end.to : 0) };
}

const beginningOn = (level, line) =>
  level.slice(
    firstIndex(level.length, (at) => level[at].from >= line.from),
    firstIndex(level.length, (at) => level[at].from >= line.to),
  );

const pages = schemes[schemes.length - 1];
const { hasPages } = layout;

/** Chapters, pages and the like, which get a rule across the text. The rest get a number. */
export const divisionLevels = [
  ...schemes.slice(0, -1).flatMap((levels) => levels.slice(0, -1)),
  ...(hasPages ? [pages[0].map((page) => ({ ...page, isPage: true }))] : []),
];
const numberedLevel =
  [...schemes.slice(0, -1), pages.slice(hasPages ? 1 : 0)].find((levels) => levels.length > 0) ||
  [];

export const divisionsOn = (line) => divisionLevels.flatMap((level) => beginningOn(level, line));

export const numberedOn = (line) =>
  numberedLevel.length > 0 ? beginningOn(numberedLevel[numberedLevel.length - 1], line) : [];
