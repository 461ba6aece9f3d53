// Searches again whenever the form changes.

import * as requests from './requests.js';
import {
  DEFAULTS, changes, countsEdits, form, fromAddress, kindOf, lengthOf, namesOf, read, show, strikeOut, struckOut, toAddress, write,
} from './settings.js';
import * as view from './view.js';

const TYPING_PAUSE_MS = 120;

const fields = form.elements;
const [shownRequest, copy, pages, previous, next, spellings] =
  ['request', 'copy', 'pages', 'previous', 'next', 'spellings'].map(id => document.getElementById(id));
const setup = await (await fetch('setup')).json();
const warm = new Set();
let running = new AbortController();
let timer;
let shownSettings = DEFAULTS;

/** The first search of each sort loads code in the node, so it runs once before it is timed. */
async function timed(sort, request, signal) {
  const answer = await requests.send(request, signal);
  if (warm.has(sort) || answer.timed_out) return answer;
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

/** Returns the number of hits. */
async function fill(id, settings, request, showHit, whenEmpty, signal) {
  const side = document.getElementById(id);
  const [status, hits] = [side.querySelector('.status'), side.querySelector('.hits')];
  try {
    const answer = request && await timed([id, kindOf(settings), settings.mode, countsEdits(settings)].join(), request, signal);
    const total = answer ? answer.hits.total.value : 0;
    const shown = total ? answer.hits.hits.map(showHit) : answer?.timed_out ? [] : await whenEmpty();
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
    hits.replaceChildren(view.error(problem));
    return 0;
  }
}

async function search() {
  clearTimeout(timer);
  running.abort();
  const { signal } = running = new AbortController();
  const settings = read();
  show(settings);
  toAddress(settings);
  shownSettings = settings;
  const passage = kindOf(settings) === 'passage';
  const list = settings.kind === 'list';
  document.querySelector('#theirs').hidden = list;
  document.querySelector('#names').hidden = !list;
  const typed = lengthOf(settings.query) >= (passage ? Math.max(1, settings.min_shared) : 1);
  const request = typed && requests.ours(settings);
  shownRequest.hidden = !typed;
  shownRequest.querySelector('pre').textContent = typed ? requests.asCurl(setup.url, request) : '';
  copy.textContent = 'Copy';

  const hint = text => [view.element('p', 'hint', text)];
  const prompt = () => hint(passage ? `Paste ${settings.min_shared} characters or more above.` : 'Type something above.');
  const ourHit = hit => view.ourHit(hit, settings, async () => {
    const one = list ? { ...settings, kind: 'name', query: namesOf(settings)[view.bestSpan(hit)?.query_index ?? 0] } : settings;
    return view.reasons((await requests.send(requests.closerLook(one, hit._id))).hits.hits[0], one);
  });
  async function closestMiss() {
    if (list) return hint('No text mentions any of them.');
    if (settings.mode === 'rescorer') return hint('The rescorer sees only what match finds, and that is nothing. Try the complete query.');
    const misses = (await requests.send(requests.closest(settings), signal)).hits.hits;
    const nothing = settings.mode === 'candidates' ? 'No candidate' : 'Nothing';
    const none = passage ? `${nothing} shares ${settings.min_shared} characters.` : `${nothing} is ${settings.min_similarity.toFixed(2)} similar.`;
    return [...hint(misses.length ? `${none} The closest${settings.mode === 'candidates' ? ' among more' : ''}:` : none), ...misses.map(ourHit)];
  }
  const totals = await Promise.all([
    fill('ours', settings, request, ourHit, typed ? closestMiss : prompt, signal),
    fill('theirs', settings, typed && !list && requests.theirs(settings), view.theirHit,
      typed ? () => hint('No word is within two edits.') : () => [], signal),
  ]);
  if (!signal.aborted) showPages(settings.page, Math.ceil(Math.max(...totals) / requests.PAGE_SIZE));
}

function showPages(page, last) {
  pages.hidden = page <= 1 && last <= 1;
  pages.querySelector('span').textContent = page > last ? `Page ${page}` : `Page ${page} of ${last}`;
  previous.disabled = page <= 1;
  next.disabled = page >= last;
}

function press(chosen) {
  for (const button of document.querySelectorAll('#examples button')) button.setAttribute('aria-pressed', button === chosen);
}

function addExample({ label, ignore = [], ...example }) {
  const button = view.element('button', '', label);
  button.type = 'button';
  button.addEventListener('click', () => {
    write({ ...example, mode: fields.mode.value, ignore: [...DEFAULTS.ignore, ...ignore] });
    press(button);
    search();
  });
  document.querySelector('#examples').append(button);
  return button;
}

function openAddress() {
  write(fromAddress());
  press(null);
  search();
}

form.addEventListener('input', event => {
  const { kind, query, mode, count, ignore, min_similarity } = read();
  const ownThreshold = changes(shownSettings).some(([name]) => name === 'min_similarity') && { min_similarity };
  if (kindOf({ kind, query }) !== kindOf(shownSettings)) write({ kind, query, mode, count, ignore, ...ownThreshold });
  shownSettings = read();
  if (['kind', 'query'].includes(event.target.name)) press(null);
  if (event.target.name === 'query') fields.exclude.value = '';
  fields.page.value = 1;
  show(read());
  clearTimeout(timer);
  timer = setTimeout(search, TYPING_PAUSE_MS);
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
  search();
});
for (const [button, step] of [[previous, -1], [next, 1]]) {
  button.addEventListener('click', async () => {
    history.pushState(null, '', location.href); // So that Back returns to this page of hits.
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

const texts = setup.examples.length ? 'synthetic texts' : setup.documents === 1 ? 'file of yours' : 'files of yours';
document.querySelector('#library').textContent = `Searching ${setup.documents} ${texts} in a real Elasticsearch node`;
const [first] = setup.examples.map(addExample);
if (first && !location.hash) first.click();
else openAddress();
