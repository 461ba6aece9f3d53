// Searches again whenever the form changes.

import * as requests from './requests.js';
import * as view from './view.js';

const TYPING_PAUSE_MS = 120;

const form = document.querySelector('#search');
const fields = form.elements;
const shownRequest = document.querySelector('#request');
const copy = document.querySelector('#copy');
const setup = await (await fetch('setup')).json();
let running = new AbortController();
let timer;

function readSettings() {
  return {
    query: fields.query.value,
    mode: fields.mode.value,
    count: Number(fields.count.value),
    min_similarity: Number(fields.min_similarity.value),
    gap_penalty: Number(fields.gap_penalty.value),
    metric: fields.metric.value,
    whole_words: fields.whole_words.checked,
    ignore: [...fields.ignore].filter(box => box.checked).map(box => box.value),
  };
}

function showSettings(settings) {
  fields.count.disabled = settings.mode === 'complete';
  fields.gap_penalty.disabled = settings.metric !== 'lcs';
  document.querySelector('#count-name').textContent = settings.mode === 'rescorer' ? 'window' : 'passages';
  for (const output of form.querySelectorAll('output')) output.textContent = settings[output.dataset.of].toFixed(2);
}

async function fill(id, request, showHit, whenEmpty, signal) {
  const side = document.getElementById(id);
  const [status, hits] = [side.querySelector('.status'), side.querySelector('.hits')];
  if (!request) {
    status.textContent = '';
    hits.replaceChildren(view.element('p', 'hint', 'Type something above.'));
    return;
  }
  try {
    const answer = await requests.send(request, signal);
    signal.throwIfAborted();
    const total = answer.hits.total.value;
    status.textContent = `${total} ${total === 1 ? 'hit' : 'hits'} in ${answer.took} ms${answer.timed_out ? ', timed out' : ''}`;
    hits.replaceChildren(...(total ? answer.hits.hits.map(showHit) : [view.element('p', 'hint', whenEmpty)]));
  } catch (problem) {
    if (signal.aborted) return;
    status.textContent = '';
    hits.replaceChildren(view.error(problem));
  }
}

function search() {
  clearTimeout(timer);
  running.abort();
  running = new AbortController();
  const settings = readSettings();
  showSettings(settings);
  const typed = settings.query.trim() !== '';
  const request = typed && requests.ours(settings);
  shownRequest.hidden = !typed;
  shownRequest.querySelector('pre').textContent = typed ? requests.asCurl(setup.url, request) : '';
  copy.textContent = 'Copy';

  const explain = hit => async () =>
    view.reasons((await requests.send(requests.closerLook(settings, hit._id))).hits.hits[0], settings);
  const whenEmpty = settings.mode === 'rescorer'
    ? 'The rescorer sees only what match finds, and that is nothing. Try the complete query.'
    : 'Nothing is that similar. Try a lower min_similarity.';
  fill('ours', request, hit => view.ourHit(hit, explain(hit)), whenEmpty, running.signal);
  fill('theirs', typed && requests.theirs(settings), view.theirHit, 'No word is within two edits.', running.signal);
}

function press(chosen) {
  for (const button of document.querySelectorAll('#examples button')) button.setAttribute('aria-pressed', button === chosen);
}

function addExample(example) {
  const button = view.element('button', '', example.label);
  button.type = 'button';
  button.addEventListener('click', () => {
    const mode = fields.mode.value;
    form.reset();
    fields.mode.value = mode;
    for (const name of ['query', 'min_similarity', 'metric']) fields[name].value = example[name] ?? fields[name].value;
    fields.whole_words.checked = example.whole_words ?? false;
    for (const box of fields.ignore) box.checked ||= example.ignore?.includes(box.value) ?? false;
    press(button);
    search();
  });
  document.querySelector('#examples').append(button);
  return button;
}

form.addEventListener('input', event => {
  if (event.target === fields.query) press(null);
  showSettings(readSettings());
  clearTimeout(timer);
  timer = setTimeout(search, TYPING_PAUSE_MS);
});
form.addEventListener('submit', event => {
  event.preventDefault();
  search();
});
copy.addEventListener('click', async () => {
  const text = shownRequest.querySelector('pre');
  getSelection().selectAllChildren(text);
  copy.textContent = await navigator.clipboard.writeText(text.textContent).then(() => 'Copied', () => 'Selected: press Ctrl-C');
});

const kind = setup.examples.length ? 'synthetic texts' : setup.documents === 1 ? 'file of yours' : 'files of yours';
document.querySelector('#library').textContent = `Searching ${setup.documents} ${kind} in a real Elasticsearch node`;
const [first] = setup.examples.map(addExample);
if (first) first.click();
else search();
