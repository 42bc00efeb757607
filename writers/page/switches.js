// The controls for which hierarchies and names are shown, and where lines break.
import { hierarchies } from './model.js';
import { elidable, fill, grouped, make, part } from './tools.js';

function checkbox(label, set, checked = true) {
  const box = make('input', {
    type: 'checkbox',
    autocomplete: 'off',
    onchange: () => set(box.checked),
  });
  box.checked = checked;
  return make('label', {}, box, label);
}

function nameSwitches(hierarchy, changed) {
  const counts = new Map();
  for (const { name } of hierarchy.drawn) counts.set(name, (counts.get(name) || 0) + 1);
  const list = fill(
    make('ul.names', { hidden: '' }),
    [...counts.keys()].sort().map((name) => {
      const set = (shown) => {
        hierarchy.hiddenNames[shown ? 'delete' : 'add'](name);
        changed();
      };
      return make(
        'li',
        {},
        checkbox(make('bdi', {}, name), set),
        make('span.range', {}, grouped(counts.get(name))),
      );
    }),
  );
  const opener = make(
    'button.opener',
    {
      'aria-expanded': false,
      'aria-label': `Names in ${hierarchy.name}`,
      onclick: () => {
        list.hidden = !list.hidden;
        opener.setAttribute('aria-expanded', !list.hidden);
      },
    },
    `${counts.size} ${counts.size === 1 ? 'name' : 'names'}`,
  );
  return [opener, list];
}

function hierarchySwitch(hierarchy, changed) {
  const set = (shown) => {
    hierarchy.shown = shown;
    changed();
  };
  const chip = make(
    'bdi.chip',
    { title: hierarchy.provenance || hierarchy.path },
    elidable(hierarchy.name),
  );
  return make(
    'li.hued',
    { style: `--hue:${hierarchy.hue}`, 'data-hierarchy': hierarchy.name },
    checkbox(chip, set, hierarchy.shown),
    ...nameSwitches(hierarchy, changed),
  );
}

/**
 * @param {import('./viewport.js').Viewport} viewport
 * @param {import('./breaking.js').Breaks[]} offered
 */
export function setUpSwitches(viewport, offered) {
  fill(
    part('hierarchies'),
    hierarchies.map((hierarchy) => hierarchySwitch(hierarchy, () => viewport.layOut())),
  );
  part('all-lanes').onclick = () => {
    const shown = !hierarchies.every((each) => each.shown);
    for (const each of hierarchies) each.shown = shown;
    for (const box of document.querySelectorAll('#hierarchies > li > label input'))
      box.checked = shown;
    viewport.layOut();
  };
  const menu = fill(
    part('breaks'),
    offered.map(({ label }) => make('option', {}, label)),
  );
  menu.selectedIndex = offered.indexOf(viewport.breaks);
  menu.onchange = () => {
    viewport.breaks = offered[menu.selectedIndex];
    viewport.layOut();
  };
}
