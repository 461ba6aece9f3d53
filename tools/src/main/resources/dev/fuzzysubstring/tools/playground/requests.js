// From the form's settings to Elasticsearch's requests.

import { DEFAULTS, NAME_THRESHOLD, countsEdits, hasSpellings, joins, kindOf, namesOf, struckOut } from './settings.js';

export const PAGE_SIZE = 5;
export const MAX_PLACES = 10;
const MAX_SPELLINGS = 20;
const MAX_NAMES = 100;
const PENALTY = 0.5;

/** Only what differs from the defaults, so that the request shown is the shortest. */
function parameters(settings) {
  const byWord = countsEdits(settings) && settings.metric === 'name';
  const usual = { ...DEFAULTS, ...(byWord && { min_similarity: NAME_THRESHOLD, whole_words: settings.whole_words }) };
  const changed = (...names) => Object.fromEntries(names
    .filter(name => String(settings[name]) !== String(usual[name]))
    .map(name => [name, settings[name]]));
  return {
    field: 'body.fuzzy',
    ...(settings.kind === 'list' ? { queries: namesOf(settings) } : { query: settings.query }),
    ...changed('min_similarity'),
    ...(countsEdits(settings) ? changed('metric', 'costs', 'transpositions') : changed('gap_penalty')),
    ...(kindOf(settings) === 'passage' ? { min_shared: settings.min_shared } : changed('whole_words')),
    ...(joins(settings) && { min_piece: Math.min(settings.min_piece, settings.min_shared), ...changed('max_gap') }),
    ...(hasSpellings(settings) && settings.penalty && { common_word_penalty: PENALTY }),
    ...(hasSpellings(settings) && settings.exclude && { exclude: struckOut(settings) }),
    ...changed('ignore'),
  };
}

/** The same settings, with no threshold. */
function loosened(settings) {
  if (kindOf(settings) !== 'passage') return { ...settings, min_similarity: 0 };
  return { ...settings, min_shared: joins(settings) ? Math.min(settings.min_piece, settings.min_shared) : 1 };
}

function paging({ page }) {
  return { ...(page > 1 && { from: (page - 1) * PAGE_SIZE }), size: PAGE_SIZE, _source: ['name'] };
}

function highlight(options) {
  return { encoder: 'html', order: 'score', fields: { body: options } };
}

/** The phrase adds to the score of the hits that hold it as typed. */
function exactFirst(settings, query) {
  if (settings.kind !== 'any' || kindOf(settings) === 'passage') return query;
  return { bool: { must: query, should: { match_phrase: { body: settings.query } } } };
}

function hits(settings, places) {
  const clause = { ...parameters(settings), max_matches: places };
  const search = {
    complete: { query: exactFirst(settings, { fuzzy_substring: clause }) },
    candidates: { query: exactFirst(settings, { fuzzy_substring: { ...clause, num_candidates: settings.count } }) },
    rescorer: {
      query: { match: { body: settings.query } },
      rescore: { window_size: settings.count, fuzzy_substring: clause },
    },
  }[settings.mode];
  const unmatched = settings.mode === 'rescorer' && { no_match_size: 100 };
  return { ...search, highlight: highlight({ type: 'fuzzy_substring', number_of_fragments: places, ...unmatched }), ...paging(settings) };
}

export function ours(settings) {
  const spellings = { fuzzy_substring: { ...parameters(settings), size: MAX_SPELLINGS } };
  const names = { fuzzy_substring: { ...parameters(settings), by: 'query', size: MAX_NAMES } };
  const aggs = settings.kind === 'list' ? { names } : hasSpellings(settings) && { spellings };
  return { ...hits(settings, MAX_PLACES), ...(aggs && { aggs }) };
}

/** The spellings of some names of a list, each under its position among them. */
export function spellingsOf(settings, names) {
  const { queries, ...shared } = parameters(settings);
  return {
    size: 0,
    query: { fuzzy_substring: { ...shared, queries: names } },
    aggs: Object.fromEntries(names.map((query, index) => [index, { fuzzy_substring: { ...shared, query } }])),
  };
}

/** With those that are struck out, so that they keep their places and counts in the list. */
export function allSpellings(settings) {
  const { query, aggs } = ours({ ...settings, exclude: '' });
  return { query, aggs, size: 0 };
}

/** Among candidates, since with no threshold the complete query could rule nothing out. */
export function closest(settings) {
  return { ...hits({ ...loosened({ ...settings, join: false }), mode: 'candidates', count: 1000, page: 1 }, 1), size: 1 };
}

export function theirs(settings) {
  return {
    query: { match: { body: { query: settings.query, fuzziness: 'AUTO' } } },
    highlight: highlight({ number_of_fragments: 2, fragment_size: 140, no_match_size: 100, max_analyzed_offset: 999999 }),
    ...paging(settings),
  };
}

/** One document's closest span, however far off, with its matching characters and its explanation. */
export function closerLook(settings, id) {
  const clause = parameters(loosened(settings));
  return {
    query: { bool: { must: { fuzzy_substring: clause }, filter: { ids: { values: [id] } } } },
    highlight: highlight({ type: 'fuzzy_substring', fragment_size: 0, options: { mark: 'matches' } }),
    explain: true,
    _source: false,
  };
}

/** The spans of some hits in the files that they were read from, which have pages or times. */
export function places(settings, ids) {
  const clause = { ...parameters({ ...settings, penalty: false }), field: 'file', ignore: [...new Set([...settings.ignore, 'markup'])] };
  return { query: { ids: { values: ids } }, ext: { fuzzy_substring: clause }, _source: false };
}

export function asCurl(url, request) {
  const sections = Object.entries(request).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
  const body = `{\n${sections.join(',\n')}\n}`.replaceAll("'", '\\u0027');
  return `curl -s '${url}?pretty' -H 'Content-Type: application/json' -d '${body}'`;
}

/** Fails with the reason that Elasticsearch gives. Aborting it also stops the node's work. */
export async function send(request, signal) {
  signal?.throwIfAborted();
  const id = crypto.randomUUID();
  const cancel = () => fetch(`cancel?${id}`, { method: 'POST', keepalive: true }).catch(() => {});
  signal?.addEventListener('abort', cancel);
  const response = await fetch(`search?${id}`, { method: 'POST', body: JSON.stringify(request), signal }).catch(error => {
    throw signal?.aborted ? error : new Error('The playground does not answer. Has the demo been stopped?');
  }).finally(() => signal?.removeEventListener('abort', cancel));
  const answer = await response.json();
  if (!response.ok) {
    let cause = answer.error.failed_shards?.[0]?.reason ?? answer.error;
    while (cause.caused_by) cause = cause.caused_by;
    throw new Error(cause.reason ?? `Elasticsearch answered ${response.status}.`);
  }
  return answer;
}
