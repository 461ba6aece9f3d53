// The table of a list: a row for each name, which leads to its own hits.

import * as requests from './requests.js';
import { namesOf } from './settings.js';
import * as view from './view.js';

const ROWS = 20;

const section = document.querySelector('#names');
const [status, table, pages] = ['.status', '.hits', 'nav'].map(selector => section.querySelector(selector));

// The counts stay while the user goes from name to name, or through pages.
let counted = { request: '' };
let page = 1;
let shown;

async function count(settings, signal) {
  const request = requests.countsOfNames(settings);
  if (JSON.stringify(request) !== counted.request) {
    const { buckets } = (await requests.send(request, signal)).aggregations.names;
    const texts = new Map(buckets.map(bucket => [bucket.key, bucket.doc_count]));
    const rows = [...texts, ...namesOf(settings).filter(name => !texts.has(name)).map(name => [name, 0])];
    counted = { request: JSON.stringify(request), rows, found: texts.size };
    page = 1;
  }
  return counted;
}

/** Takes null for no table, and what to do when a name is chosen. */
export async function listNames(settings, choose, signal) {
  shown = [settings, choose, signal];
  const { rows, found } = settings ? await count(settings, signal) : { rows: [] };
  const own = rows.slice((page - 1) * ROWS, page * ROWS);
  const mentioned = own.filter(([, texts]) => texts).map(([name]) => name);
  const spelt = mentioned.length ? (await requests.send(requests.spellingsOf(settings, mentioned), signal)).aggregations : {};
  signal.throwIfAborted();
  const focused = table.querySelector(':focus')?.textContent;
  status.textContent = settings ? `${found} of ${rows.length} names` : '';
  table.replaceChildren(settings ? view.nameTable(own, spelt, settings.only, choose) : '');
  [...table.querySelectorAll('button')].find(button => button.textContent === focused)?.focus({ preventScroll: true });
  view.showPages(pages, settings ? page : 1, Math.ceil(rows.length / ROWS));
}

view.onPaging(pages, async step => {
  page += step;
  await listNames(...shown).catch(problem => shown[2].aborted || table.replaceChildren(view.error(problem.message)));
});
