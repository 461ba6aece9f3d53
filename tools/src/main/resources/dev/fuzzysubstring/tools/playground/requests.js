// From the form's settings to Elasticsearch's requests.

import { DEFAULTS, NAME_THRESHOLD, countsEdits, hasSpellings, joins, kindOf, namesOf, struckOut } from './settings.js';
import { waysOf } from './ways.js';

export const PAGE_SIZE = 5;
export const MAX_PLACES = 10;
const MAX_NAMES = 50_000; // Elasticsearch allows few more buckets.
const PENALTY = 0.5;
const MARKS = { type: 'fuzzy_substring', number_of_fragments: MAX_PLACES };

function sought(settings) {
  const { parts, kind, query } = settings;
  if (!parts) return kind === 'list' ? { queries: namesOf(settings) } : { query };
  const between = parts.slice(1, -1).reduce((sum, part) => sum + part.text.length, 0);
  return { queries: parts.map(part => part.text), near: between + (parts.length - 1) * settings.max_gap };
}

/** Only what differs from the defaults, so that the request shown is the shortest. */
function parameters(settings) {
  const byWord = countsEdits(settings) && settings.metric === 'name';
  const usual = { ...DEFAULTS, ...(byWord && { min_similarity: NAME_THRESHOLD, whole_words: settings.whole_words }) };
  const changed = (...names) => Object.fromEntries(names
    .filter(name => String(settings[name]) !== String(usual[name]))
    .map(name => [name, settings[name]]));
  return {
    field: 'body.fuzzy',
    ...sought(settings),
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

/** Each of several ways has its name, which its spans carry. */
function clauses(ways, more) {
  return ways.map(way => ({ ...parameters(way), ...(ways.length > 1 && { _name: way.way }), ...more(way) }));
}

function anyOf(ways, places) {
  const queries = clauses(ways, ({ boost, mode, kind, count, parts }) => ({
    max_matches: parts ? 1 : places, boost, ...(mode === 'candidates' && kind !== 'list' && { num_candidates: count }),
  })).map(clause => ({ fuzzy_substring: clause }));
  return queries.length === 1 ? queries[0] : { dis_max: { queries } };
}

/** The phrase adds to the score of the hits that hold it as typed, unless that may be struck out. */
function exactFirst(settings, query) {
  if (settings.kind !== 'any' || settings.exclude || kindOf(settings) === 'passage') return query;
  return { bool: { must: query, should: { match_phrase: { body: settings.query } } } };
}

function hits(settings) {
  const ways = waysOf(settings);
  if (settings.mode === 'rescorer') {
    return {
      query: { match: { body: ways[0].query } },
      rescore: { window_size: settings.count, fuzzy_substring: { ...parameters(ways[0]), max_matches: MAX_PLACES } },
      highlight: highlight({ ...MARKS, no_match_size: 100 }),
    };
  }
  // A shared passage may run over what the quotation leaves out.
  const ofParts = ways[0].parts && { number_of_fragments: ways[0].parts.length, order: 'none', highlight_query: anyOf([ways[0]], 1) };
  return { query: exactFirst(settings, anyOf(ways, MAX_PLACES)), highlight: highlight({ ...MARKS, ...ofParts }) };
}

export function ours(settings) {
  const spellings = { fuzzy_substring: { ...parameters(settings), size: settings.spellings } };
  return { ...hits(settings), ...paging(settings), ...(hasSpellings(settings) && { aggs: { spellings } }) };
}

export const anyHit = settings => ({ query: hits(settings).query, size: 0, track_total_hits: 1 });

export function countsOfNames(settings) {
  const { query } = hits({ ...settings, only: '' });
  return { size: 0, query, aggs: { names: { fuzzy_substring: { ...parameters(settings), by: 'query', size: MAX_NAMES } } } };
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
export function closest(ways) {
  const query = anyOf(ways.map(way => ({ ...loosened(way), exclude: '', mode: 'candidates', count: 1000 })), 1);
  return { query, highlight: highlight({ type: 'fuzzy_substring', number_of_fragments: 1 }), size: 1, _source: ['name'] };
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

/** One document, marked in one way alone. */
export function marksOf(way, id) {
  const query = { bool: { must: anyOf([{ ...way, mode: 'complete' }], MAX_PLACES), filter: { ids: { values: [id] } } } };
  return { query, highlight: highlight(MARKS), _source: false };
}

/** The spans of some hits in the files that they were read from, which have pages or times. */
export function places(ways, ids) {
  const inFile = clauses(ways.map(way => ({ ...way, penalty: false })), way => ({ field: 'file', ignore: [...new Set([...way.ignore, 'markup'])] }));
  return { query: { ids: { values: ids } }, ext: { fuzzy_substring: inFile }, _source: false };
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
