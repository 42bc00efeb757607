// Finds words as `goddag search --fold` does.
import { text } from './model.js';

const forms = new Map([...'‘’‚ʼ'].map((quote) => [quote, "'"]));
for (const quote of '“”„') forms.set(quote, '"');
forms.set('\u00ad', '');

/** Marks that are vowels, as in Indic scripts, stay. */
function foldedForm(character) {
  if (!forms.has(character)) {
    const bare = character
      .normalize('NFD')
      .replace(
        /(?=\p{Mn})[\p{Diacritic}\u0300-\u036f\u0591-\u05c7\u0610-\u065f\u0670\u1dc0-\u1dff]/gu,
        '',
      );
    const lower = [...bare.toUpperCase()].map((each) => each.toLowerCase()).join('');
    forms.set(character, /\s/.test(character) ? ' ' : lower);
  }
  return forms.get(character);
}

/** With the place that each unit comes from, and lastly the end. */
function folded(string) {
  const [parts, places] = [[], []];
  let place = 0;
  for (const character of string) {
    const form = foldedForm(character);
    if (form !== ' ' || parts[parts.length - 1] !== ' ') {
      parts.push(form);
      for (let unit = 0; unit < form.length; ++unit) places.push(place);
    }
    place += character.length;
  }
  places.push(place);
  return { string: parts.join(''), places };
}

export const fold = (words) => folded(words).string.trim();

let foldedText = null;

/** @returns {{from: number, to: number}[]} */
export function findInText(words) {
  foldedText = foldedText || folded(text.string);
  const { string, places } = foldedText;
  const wanted = fold(words);
  const found = [];
  for (let at = wanted ? string.indexOf(wanted) : -1; at >= 0;) {
    let end = at + wanted.length;
    while (places[end] === places[end - 1]) ++end;
    found.push({ from: places[at], to: places[end] });
    at = string.indexOf(wanted, end);
  }
  return found;
}
