// Draws what lies behind and beneath one line of text.
import { arrange, ROW_HEIGHT, targetsOf, TEXT_HEIGHT } from './lanes.js';
import { markNumbers, marksOn } from './marks.js';
import { crosses, hostOf, isTimed, labellingOf, labelOf } from './model.js';
import { drawApparatus } from './reading.js';
import { selectItem, selection } from './selection.js';
import { clamp, elidable, fill, make, shorten } from './tools.js';

const LETTER_WIDTH = 5.6;
const BAR_PADDING = 14;
const DIAMOND_WIDTH = 11;

const lengthOf = ({ start, end }) => end - start;
const placed = ({ left, right }, top) => `left:${left}px;width:${right - left}px;top:${top}px`;

/** A bar or an empty element's mark, which stands for all of `elements` and selects the last. */
function target(tag, elements, label, line) {
  const element = elements[elements.length - 1];
  const numbers = new Set(elements.flatMap((each) => markNumbers.get(each) || []));
  const made = make(
    tag,
    {
      title: `${shorten(labelOf(element), 200)} (${element.hierarchy.name})`,
      onclick: () =>
        selectItem(element, { at: Math.max(element.anchor, line.from), reveals: false }),
    },
    ...Array.from(numbers, (number) => make('b.number', {}, number)),
    make('bdi', {}, shorten(label, 200)),
  );
  const { item } = selection;
  if (item && elements.includes(hostOf(item))) made.classList.add('selected');
  else if (item && crosses(item, element)) made.classList.add('crossed');
  if (numbers.size > 0) made.classList.add('marked');
  return made;
}

/** Where the name and the value do not both fit, only a `label` says more than the name. */
function labelWithin(element, width) {
  const [name, value] = labellingOf(element);
  const whole = labelOf(element);
  if (whole.length * LETTER_WIDTH + BAR_PADDING <= width) return whole;
  return name === 'label' && value ? value : element.name;
}

function drawBars(row, line, ruler) {
  return targetsOf(row).flatMap((element) =>
    ruler.pieces(element).map((piece, index, pieces) => {
      const bar =
        row.kind === 'through'
          ? target(
              'div.bar.through',
              row.elements,
              row.elements.slice(-4).map(labelOf).join(' › '),
              line,
            )
          : target('div.bar', [element], labelWithin(element, piece.right - piece.left), line);
      const [near, far] = ruler.fromRight ? ['right', 'left'] : ['left', 'right'];
      if (element.from < line.from && index === 0) bar.classList.add(`open-${near}`);
      if (element.to > line.to && index === pieces.length - 1) bar.classList.add(`open-${far}`);
      if (piece.right - piece.left < 24) bar.classList.add('narrow');
      if (piece.right - piece.left < 9) bar.classList.add('tiny');
      bar.style.cssText = placed(piece, 0);
      return bar;
    }),
  );
}

/** Those at one place stand side by side, and give up their labels where the next come close. */
function drawEmpties(row, line, ruler) {
  const alongLine = (place) =>
    ruler.fromRight ? ruler.width - ruler.point(place) : ruler.point(place);
  const groups = [...new Set(row.elements.map(({ from }) => from))]
    .map((place) => ({
      at: alongLine(place),
      elements: row.elements.filter(({ from }) => from === place),
    }))
    .sort((one, other) => one.at - other.at);
  let free = -Infinity;
  return groups.map(({ at, elements }, index) => {
    const least = elements.length * DIAMOND_WIDTH;
    const start = Math.max(Math.min(at - DIAMOND_WIDTH / 2, ruler.width + 20 - least), free);
    const next =
      index + 1 < groups.length ? groups[index + 1].at - DIAMOND_WIDTH / 2 : ruler.width + 20;
    free = Math.max(next, start + least);
    const marks = elements.map((element) =>
      target(
        element.value === undefined || isTimed ? 'div.empty' : 'div.empty.aside',
        [element],
        labelOf(element),
        line,
      ),
    );
    return make(
      'div.empties',
      { style: `inset-inline-start:${start}px;max-width:${free - start}px` },
      ...marks,
    );
  });
}

function drawRow(row, line, ruler) {
  const drawn = make('div.row.hued', {
    'data-hierarchy': row.hierarchy.name,
    dir: ruler.fromRight ? 'rtl' : 'ltr',
    style: `--hue:${row.hierarchy.hue};top:${row.top}px`,
  });
  fill(drawn, (row.kind === 'empties' ? drawEmpties : drawBars)(row, line, ruler));
  const { name } = row.hierarchy;
  if (row.opensLane)
    drawn.append(make('div.lane-name', { dir: 'ltr', title: name }, elidable(name)));
  return drawn;
}

/** Of two elements that cross, the shorter is shown as cut by the edge of the longer. */
function drawCrossings(rows, line, ruler) {
  const bars = rows
    .filter(({ kind }) => kind !== 'empties')
    .flatMap((row) => targetsOf(row).map((element) => ({ element, top: row.top })));
  const cuts = new Map();
  for (const { element, top } of bars) {
    for (const other of bars.filter((bar) => crosses(element, bar.element))) {
      if (lengthOf(other.element) > lengthOf(element)) continue;
      const isStart = other.element.start < element.start;
      if (isStart ? element.from < line.from : element.to > line.to) continue;
      const left = Math.round(ruler.edge(element, isStart));
      if (!cuts.has(left)) cuts.set(left, { bottom: 0, crossed: new Set() });
      const cut = cuts.get(left);
      cut.bottom = Math.max(cut.bottom, top + ROW_HEIGHT, other.top + ROW_HEIGHT);
      cut.crossed.add(other.top);
    }
  }
  return Array.from(cuts, ([left, { bottom, crossed }]) =>
    fill(
      make('div.cut', { style: `left:${left}px;height:${bottom}px` }),
      Array.from(crossed, (top) => make('div.notch', { style: `top:${top}px` })),
    ),
  );
}

function drawHighlights(line, ruler) {
  const drawn = marksOn(line).flatMap((mark) =>
    ruler
      .pieces(mark)
      .map((piece) => make('div.mark', { style: placed(piece, 4), 'data-number': mark.number })),
  );
  const { stretch, at } = selection;
  if (!stretch) return drawn;
  const isHere =
    stretch.from < stretch.to
      ? stretch.from < line.to && stretch.to > line.from
      : at === clamp(at, line.from, line.isLast ? Infinity : line.to - 1);
  if (!isHere) return drawn;
  const style = (piece) => `${placed(piece, 3)};height:${TEXT_HEIGHT - 5}px`;
  return drawn.concat(
    ruler.pieces(stretch).map((piece) => make('div.chosen', { style: style(piece) })),
  );
}

/** Only measures, so that many lines can be drawn for the cost of laying the page out once. */
export function drawLine(line, ruler) {
  const { rows } = arrange(line);
  return fill(make('div.drawing', { 'aria-hidden': true }), [
    ...drawHighlights(line, ruler),
    ...drawApparatus(line, ruler),
    ...rows.map((row) => drawRow(row, line, ruler)),
    ...drawCrossings(rows, line, ruler),
  ]);
}
