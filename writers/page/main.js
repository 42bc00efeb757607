// Starts the page.
import { choicesOfBreaks } from './breaking.js';
import { setUpDetails } from './details.js';
import { setUpKeyboard } from './keyboard.js';
import { setUpLinks } from './links.js';
import { text } from './model.js';
import { setUpPanel } from './panel.js';
import { setUpResults } from './results.js';
import { setUpSwitches } from './switches.js';
import { readsFromRight } from './text.js';
import { part } from './tools.js';
import { Viewport } from './viewport.js';

function start() {
  part('title').textContent = document.title;
  part('close-graph').onclick = () => part('graph').close();
  part('text').classList.toggle('from-right', readsFromRight(text.string.slice(0, 20000)));
  setUpPanel();
  setUpResults();
  setUpDetails();
  const { offered, best } = choicesOfBreaks();
  const viewport = new Viewport(best);
  setUpSwitches(viewport, offered);
  setUpKeyboard(viewport);
  setUpLinks();
}

start();
