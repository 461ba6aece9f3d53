// Searches again whenever the form changes.

import { adviceOn, adviceOnOptions } from './advice.js';
import * as requests from './requests.js';
import {
  DEFAULTS, LAST_PAGE, countsEdits, form, fromAddress, kindOf, lengthOf, namesOf, ownChoices, presetOf, read, show, strikeOut,
  struckOut, toAddress, write,
} from './settings.js';
import * as view from './view.js';

const TYPING_PAUSE_MS = 120;
const ONE_EDIT_MS = 1000; // Changes to a field that follow each other so soon are one step for Back.
const QUICK_MS = 1000;

const fields = form.elements;
const [shownRequest, copy, pages, previous, next, spellings] =
  ['request', 'copy', 'pages', 'previous', 'next', 'spellings'].map(id => document.getElementById(id));
const setup = await (await fetch('setup')).json();
const warm = new Set();
let running = new AbortController();
let timer;
let lastEdit = {};
let shownSettings = DEFAULTS;

const hint = text => [view.element('p', 'hint', text)];

/** The first search of each sort loads code in the node, so it runs once before it is timed. */
async function timed(sort, request, signal) {
  const answer = await requests.send(request, signal);
  if (warm.has(sort) || answer.took > QUICK_MS) return answer;
  warm.add(sort);
  return requests.send(request, signal);
}

async function listSpellings(settings, answer, signal) {
  const struck = struckOut(settings);
  const found = answer?.aggregations?.spellings;
  const all = found && struck.length ? (await requests.send(requests.allSpellings(settings), signal)).aggregations.spellings : found;
  signal.throwIfAborted();
  const counts = new Map(all?.buckets.map(bucket => [bucket.key, bucket.doc_count]));
  const listed = all ? [...new Set([...counts.keys(), ...struck])] : [];
  const focused = spellings.querySelector(':focus')?.value;
  spellings.hidden = !listed.length;
  spellings.querySelector('div').replaceChildren(...listed.map(text => view.spelling(text, counts.get(text), !struck.includes(text))));
  [...spellings.elements].find(box => box.value === focused)?.focus();
}

async function listNames(settings, answer, signal) {
  const { buckets = [], sum_other_doc_count: more } = answer?.aggregations?.names ?? {};
  const spelt = buckets.length && await requests.send(requests.spellingsOf(settings, buckets.map(bucket => bucket.key)), signal);
  signal.throwIfAborted();
  document.querySelector('#names .status').textContent = answer ? `${buckets.length}${more ? '+' : ''} of ${namesOf(settings).length} names` : '';
  document.querySelector('#names .hits').replaceChildren(spelt ? view.nameTable(buckets, spelt.aggregations) : '');
}

async function addPlaces(settings, hits, signal) {
  const ids = hits.map(hit => hit._id).filter(id => setup.withPlaces.includes(Number(id)));
  const found = ids.length ? (await requests.send(requests.places(settings, ids), signal)).hits.hits : [];
  for (const inFile of found) hits.find(hit => hit._id === inFile._id).place = view.placeOf(view.bestSpan(inFile));
}

/** Fills one column, whatever the other is doing. Returns the number of hits. */
async function fill(id, settings, request, showHit, whenEmpty, signal) {
  const side = document.getElementById(id);
  const [status, hits] = [side.querySelector('.status'), side.querySelector('.hits')];
  side.ariaBusy = true;
  status.textContent = request ? 'Searching…' : '';
  try {
    const answer = request && await timed([id, kindOf(settings), settings.mode, countsEdits(settings)].join(), request, signal);
    const total = answer ? answer.hits.total.value : 0;
    if (id === 'ours' && answer) await addPlaces(settings, answer.hits.hits, signal);
    const shown = answer?.hits?.hits.length ? answer.hits.hits.map(hit => showHit(hit))
      : answer?.timed_out ? [] : total ? hint('Its hits end before this page.') : await whenEmpty();
    if (id === 'ours') await Promise.all([listSpellings(settings, answer, signal), listNames(settings, answer, signal)]);
    signal.throwIfAborted();
    const count = `${total}${answer && answer.hits.total.relation === 'gte' ? '+' : ''} ${total === 1 ? 'hit' : 'hits'}`;
    status.textContent = answer ? `${count} in ${answer.took} ms${answer.timed_out ? ', timed out' : ''}` : '';
    hits.replaceChildren(...shown);
    return total;
  } catch (problem) {
    if (signal.aborted) return 0;
    status.textContent = '';
    if (id === 'ours') await Promise.all([listSpellings(settings, null, signal), listNames(settings, null, signal)]);
    hits.replaceChildren(view.error(adviceOn(problem, settings)));
    return 0;
  } finally {
    if (!signal.aborted) side.ariaBusy = false;
  }
}

/** Takes whether it amends the last search, in place of being a step in the history. */
async function search(amends = false) {
  clearTimeout(timer);
  running.abort();
  const { signal } = running = new AbortController();
  const settings = read();
  show(settings);
  toAddress(settings, amends);
  shownSettings = settings;
  const passage = kindOf(settings) === 'passage';
  const list = settings.kind === 'list';
  document.querySelector('#theirs').hidden = list;
  document.querySelector('#names').hidden = !list;
  const advice = adviceOnOptions();
  const typed = lengthOf(settings.query) >= (passage && !advice ? settings.min_shared : 1);
  const request = typed && !advice && requests.ours(settings);
  shownRequest.hidden = !request;
  shownRequest.querySelector('pre').textContent = request ? requests.asCurl(setup.url, request) : '';
  copy.textContent = 'Copy';

  const prompt = () => advice ? [view.error(advice)] : hint(passage ? `Paste ${settings.min_shared} characters or more above.` : 'Type something above.');
  const ourHit = (hit, searched = settings) => view.ourHit(hit, settings, async () => {
    const one = list ? { ...settings, kind: 'name', query: namesOf(settings)[view.bestSpan(hit)?.query_index ?? 0] } : searched;
    return view.reasons((await requests.send(requests.closerLook(one, hit._id))).hits.hits[0], one);
  });
  async function closestMiss() {
    if (list) return hint('No text mentions any of them.');
    if (settings.mode === 'rescorer') return hint('The rescorer sees only what match finds, and that is nothing. Try the complete query.');
    const misses = (await requests.send(requests.closest(settings), signal)).hits.hits;
    const nothing = settings.mode === 'candidates' ? 'No candidate' : 'Nothing';
    const none = passage ? `${nothing} shares ${settings.min_shared} characters.` : `${nothing} is ${settings.min_similarity.toFixed(2)} similar.`;
    return [...hint(misses.length ? `${none} The closest${settings.mode === 'candidates' ? ' among more' : ''}:` : none), ...misses.map(hit => ourHit(hit, { ...settings, join: false }))];
  }
  const ours = fill('ours', settings, request, ourHit, request ? closestMiss : prompt, signal);
  fill('theirs', settings, typed && !list && requests.theirs(settings), view.theirHit,
    typed ? () => hint('No word is within two edits.') : () => [], signal);
  const total = await ours;
  if (!signal.aborted) showPages(settings.page, Math.min(LAST_PAGE, Math.ceil(total / requests.PAGE_SIZE)));
}

function showPages(page, last) {
  pages.hidden = page <= 1 && last <= 1;
  pages.querySelector('span').textContent = page > last ? `Page ${page}` : `Page ${page} of ${last}`;
  // A button that is disabled would lose the focus.
  previous.ariaDisabled = page <= 1;
  next.ariaDisabled = page >= last;
}

function press(chosen) {
  for (const button of document.querySelectorAll('#examples button')) button.setAttribute('aria-pressed', button === chosen);
}

function addExample({ label, ignore = [], ...example }) {
  const button = view.element('button', '', label);
  button.type = 'button';
  button.addEventListener('click', event => {
    write({ ...example, mode: fields.mode.value, ignore: [...DEFAULTS.ignore, ...ignore] });
    press(button);
    search(!event.isTrusted);
  });
  document.querySelector('#examples').append(button);
  return button;
}

function openAddress() {
  write(fromAddress());
  press(null);
  search(true);
}

/** Another kind of search starts from its own settings. */
function followKind() {
  const { kind, query } = read();
  const isOtherSearch = [kindOf, presetOf].some(of => of({ kind, query }) !== of(shownSettings));
  if (isOtherSearch) write({ ...ownChoices(shownSettings), kind, query });
  shownSettings = read();
}

form.addEventListener('input', event => {
  followKind();
  if (['kind', 'query'].includes(event.target.name)) press(null);
  if (event.target.name === 'query') fields.exclude.value = '';
  fields.page.value = 1;
  show(read());
  clearTimeout(timer);
  timer = setTimeout(() => {
    followKind(); // A script or an extension may have changed the text without an event.
    search(lastEdit.field === event.target && event.timeStamp - lastEdit.time < ONE_EDIT_MS);
    lastEdit = { field: event.target, time: event.timeStamp };
  }, TYPING_PAUSE_MS);
});
spellings.addEventListener('change', ({ target }) => {
  strikeOut(target.value, !target.checked);
  fields.page.value = 1;
  search();
});
form.addEventListener('submit', event => event.preventDefault());
fields.query.addEventListener('keydown', event => {
  if (event.key !== 'Enter' || event.isComposing || fields.query.rows > 1) return;
  event.preventDefault();
  lastEdit = {};
  search();
});
for (const [button, step] of [[previous, -1], [next, 1]]) {
  button.addEventListener('click', async () => {
    if (button.ariaDisabled === 'true') return;
    fields.page.value = Number(fields.page.value) + step;
    await search();
    document.querySelector('#ours .title').scrollIntoView({ block: 'nearest' });
  });
}
copy.addEventListener('click', async () => {
  const text = shownRequest.querySelector('pre');
  getSelection().selectAllChildren(text);
  copy.textContent = await navigator.clipboard.writeText(text.textContent).then(() => 'Copied', () => 'Selected: press Ctrl-C');
});
addEventListener('hashchange', openAddress);
addEventListener('pagehide', () => running.abort());

const texts = setup.examples.length ? 'synthetic texts' : setup.documents === 1 ? 'file of yours' : 'files of yours';
document.querySelector('#library').textContent = `Searching ${setup.documents} ${texts} in a real Elasticsearch node`;
const [first] = setup.examples.map(addExample);
if (first && !location.hash) first.click();
else openAddress();
