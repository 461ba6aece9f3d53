// Searches again whenever the form changes.

import { adviceOn, adviceOnOptions } from './advice.js';
import { explainMiss } from './misses.js';
import { listNames } from './names.js';
import * as requests from './requests.js';
import {
  DEFAULTS, LAST_PAGE, MOST_SPELLINGS, countsEdits, form, fromAddress, kindOf, lengthOf, namesOf, ownChoices, presetOf, read, show,
  strikeOut, struckOut, toAddress, write,
} from './settings.js';
import * as view from './view.js';
import { mayBeList, wayOf, waysOf } from './ways.js';

const TYPING_PAUSE_MS = 120;
const ONE_EDIT_MS = 1000; // Changes to a field that follow each other so soon are one step for Back.
const QUICK_MS = 1000;
const KEPT_OF_AN_EXAMPLE = 5; // A text that still has so many characters of either end is that example, edited.

const fields = form.elements;
const [shownRequest, copy, pages, spellings, more, asList, allNames] =
  ['request', 'copy', 'pages', 'spellings', 'more', 'as-list', 'all-names'].map(id => document.getElementById(id));
const setup = await (await fetch('setup')).json();
const warm = new Set();
let running = new AbortController();
let timer;
let lastEdit = {};
let shownSettings = DEFAULTS;
let example = null;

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
  more.hidden = !all?.sum_other_doc_count;
  more.disabled = settings.spellings >= MOST_SPELLINGS;
  more.textContent = more.disabled ? 'There are more spellings: raise min_similarity' : 'Show more spellings';
}

async function addPlaces(ways, hits, signal) {
  const ids = hits.map(hit => hit._id).filter(id => setup.withPlaces.includes(Number(id)));
  const found = ids.length ? (await requests.send(requests.places(ways, ids), signal)).hits.hits : [];
  for (const inFile of found) hits.find(hit => hit._id === inFile._id).place = view.placeOf(view.bestSpan(wayOf(inFile, ways).spans));
}

/** A highlight joins the spans of all ways, so a weak one would widen the marks of the way that a hit scores by. */
async function narrowMarks(ways, hit, signal) {
  const { way, spans } = wayOf(hit, ways);
  if (ways[0].parts || spans.length === (hit.fields?._fuzzy_substring.length ?? 0)) return;
  hit.highlight = (await requests.send(requests.marksOf(way, hit._id), signal)).hits.hits[0]?.highlight ?? hit.highlight;
}

/** Makes a change that the page offered, and searches from the first page. */
function change(settings) {
  write({ ...read(), page: 1, ...settings });
  return search();
}

async function chooseName(only) {
  await change({ only });
  document.querySelector('#ours .title').scrollIntoView({ block: 'nearest' });
}

/** What goes with our hits: their marks and places, and the spellings or the names. */
function fillBeside(settings, answer, signal) {
  const [ways, hits] = [waysOf(settings), answer?.hits.hits ?? []];
  return Promise.all([
    ...hits.map(hit => narrowMarks(ways, hit, signal)),
    addPlaces(ways, hits, signal),
    listSpellings(settings, answer, signal),
    listNames(answer && settings.kind === 'list' ? settings : null, chooseName, signal),
  ]);
}

/** Fills one column, whatever the other is doing. Returns the number of hits. */
async function fill(id, settings, request, showHit, whenEmpty, signal) {
  const side = document.getElementById(id);
  const [status, hits] = [side.querySelector('.status'), side.querySelector('.hits')];
  side.ariaBusy = true;
  status.textContent = request ? 'Searching…' : '';
  try {
    const answer = request ? await timed([id, kindOf(settings), settings.mode, countsEdits(settings)].join(), request, signal) : null;
    const total = answer ? answer.hits.total.value : 0;
    if (id === 'ours') await fillBeside(settings, answer, signal);
    const shown = answer?.hits.hits.length ? answer.hits.hits.map(hit => showHit(hit))
      : answer?.timed_out ? [] : total ? [view.hint('Its hits end before this page.')] : await whenEmpty();
    signal.throwIfAborted();
    const count = `${total}${answer && answer.hits.total.relation === 'gte' ? '+' : ''} ${total === 1 ? 'hit' : 'hits'}`;
    status.textContent = answer ? `${count} in ${answer.took} ms${answer.timed_out ? ', timed out' : ''}` : '';
    hits.replaceChildren(...shown);
    return total;
  } catch (problem) {
    if (signal.aborted) return 0;
    status.textContent = '';
    if (id === 'ours') await fillBeside(settings, null, signal);
    hits.replaceChildren(view.error(adviceOn(problem, settings)));
    return 0;
  } finally {
    if (!signal.aborted) side.ariaBusy = false;
  }
}

function ourHit(hit, { way, spans }) {
  return view.ourHit(hit, way, spans, async () => {
    if (way.parts) return view.reasonsForParts(way, spans);
    const one = way.kind === 'list' ? { ...way, kind: 'name', query: namesOf(way)[view.bestSpan(spans)?.query_index ?? 0] } : way;
    return view.reasons((await requests.send(requests.closerLook(one, hit._id))).hits.hits[0], one);
  });
}

function showForm(settings) {
  show(settings);
  const typed = settings.kind === 'any' && lengthOf(settings.query);
  const ways = new Intl.ListFormat('en').format(waysOf(settings).map(({ way }) => way));
  document.querySelector('#reading span').textContent = typed ? `Searched ${ways}.` : '';
  asList.hidden = !(typed && mayBeList(settings));
  allNames.hidden = !settings.only;
  allNames.querySelector('bdi').textContent = settings.only;
}

/** Takes whether it amends the last search, in place of being a step in the history. */
async function search(amends = false) {
  clearTimeout(timer);
  running.abort();
  const { signal } = running = new AbortController();
  const settings = read();
  showForm(settings);
  toAddress(settings, amends);
  shownSettings = settings;
  const ways = waysOf(settings);
  const passage = kindOf(ways[0]) === 'passage';
  const list = settings.kind === 'list';
  document.querySelector('#theirs').hidden = list;
  document.querySelector('#names').hidden = !list;
  const advice = adviceOnOptions();
  const typed = list ? namesOf(settings).length > 0 : lengthOf(settings.query) >= (passage && !advice ? settings.min_shared : 1);
  const request = typed && !advice && requests.ours(settings);
  shownRequest.hidden = !request;
  shownRequest.querySelector('pre').textContent = request ? requests.asCurl(setup.url, request) : '';
  copy.textContent = 'Copy';

  const prompt = () => [advice ? view.error(advice) : view.hint(passage ? `Paste ${settings.min_shared} characters or more above.` : 'Type something above.')];
  const whenEmpty = request ? () => explainMiss(settings, ourHit, change, signal) : prompt;
  const ours = fill('ours', settings, request, hit => ourHit(hit, wayOf(hit, ways)), whenEmpty, signal);
  fill('theirs', settings, typed && !list && requests.theirs(settings), view.theirHit,
    () => typed ? [view.hint('No word is within two edits.')] : [], signal);
  const total = await ours;
  if (!signal.aborted) view.showPages(pages, settings.page, Math.min(LAST_PAGE, Math.ceil(total / requests.PAGE_SIZE)));
}

function press(chosen) {
  for (const button of document.querySelectorAll('#examples button')) button.setAttribute('aria-pressed', button === chosen);
}

function addExample({ label, ignore, ...given }) {
  const button = view.button(label, event => {
    example = { ...given, ...(ignore && { ignore: [...DEFAULTS.ignore, ...ignore] }) };
    write({ ...example, mode: fields.mode.value });
    press(button);
    search(!event.isTrusted);
  });
  document.querySelector('#examples').append(button);
  return button;
}

function openAddress() {
  example = null;
  write(fromAddress());
  press(null);
  search(true);
}

/** An example's options go with its text, unless the user has changed them since. */
function leaveExample(settings) {
  const ends = [example.query.slice(0, KEPT_OF_AN_EXAMPLE), example.query.slice(-KEPT_OF_AN_EXAMPLE)];
  if (settings.kind === (example.kind ?? 'any') && ends.some(end => settings.query.includes(end))) return;
  const asGiven = name => String([example[name]].flat().sort()) === String([settings[name]].flat().sort());
  const kept = Object.entries(ownChoices(shownSettings)).filter(([name]) => !asGiven(name));
  // Whoever empties a list is about to type another.
  write({ ...Object.fromEntries(kept), query: settings.query, kind: asGiven('kind') && settings.kind !== 'list' ? 'any' : settings.kind });
  shownSettings = read();
  example = null;
}

/** Another kind of search starts from its own settings. */
function followKind() {
  if (example) leaveExample(read());
  const { kind, query } = read();
  const isOtherSearch = [kindOf, presetOf].some(of => of({ kind, query }) !== of(shownSettings));
  if (isOtherSearch) write({ ...ownChoices(shownSettings), kind, query });
  shownSettings = read();
}

form.addEventListener('input', event => {
  followKind();
  if (['kind', 'query'].includes(event.target.name)) {
    press(null);
    for (const name of ['exclude', 'only', 'spellings']) fields[name].value = DEFAULTS[name];
  }
  fields.page.value = 1;
  showForm(read());
  clearTimeout(timer);
  timer = setTimeout(() => {
    followKind(); // A script or an extension may have changed the text without an event.
    search(lastEdit.field === event.target && event.timeStamp - lastEdit.time < ONE_EDIT_MS);
    lastEdit = { field: event.target, time: event.timeStamp };
  }, TYPING_PAUSE_MS);
});
spellings.addEventListener('change', ({ target }) => {
  strikeOut(target.value, !target.checked);
  change({});
});
more.addEventListener('click', () => change({ spellings: Math.min(MOST_SPELLINGS, 5 * read().spellings), page: read().page }));
asList.addEventListener('click', () => form.querySelector('[value=list]').click());
allNames.querySelector('button').addEventListener('click', () => change({ only: '' }));
form.addEventListener('submit', event => event.preventDefault());
fields.query.addEventListener('keydown', event => {
  if (event.key !== 'Enter' || event.isComposing || event.shiftKey || fields.query.rows > 1 || read().kind === 'any') return;
  event.preventDefault();
  lastEdit = {};
  search();
});
view.onPaging(pages, async step => {
  await change({ page: read().page + step });
  document.querySelector('#ours .title').scrollIntoView({ block: 'nearest' });
});
copy.addEventListener('click', async () => {
  const text = shownRequest.querySelector('pre');
  getSelection().selectAllChildren(text);
  copy.textContent = await navigator.clipboard.writeText(text.textContent).then(() => 'Copied', () => 'Selected: press Ctrl-C');
});
addEventListener('hashchange', openAddress);
addEventListener('resize', () => show(read()));
addEventListener('pagehide', () => running.abort());

const texts = setup.examples.length ? 'synthetic texts' : setup.documents === 1 ? 'file of yours' : 'files of yours';
document.querySelector('#library').textContent = `Searching ${setup.documents} ${texts} in a real Elasticsearch node`;
const [first] = setup.examples.map(addExample);
if (first && !location.hash) first.click();
else openAddress();
