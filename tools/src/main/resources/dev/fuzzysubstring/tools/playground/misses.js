// What to show when nothing matches: the closest text, and the settings that would find something.

import * as requests from './requests.js';
import { kindOf, namesOf } from './settings.js';
import * as view from './view.js';
import { wayOf, waysOf } from './ways.js';

const MOST_NAMES = 20;
const WIDE_GAP = 5000;

/** The ways to look for the closest. A list and a quotation's pieces are taken one by one. */
function waysToClosest(settings) {
  const [first] = waysOf(settings);
  const texts = first.kind === 'list' ? namesOf(first).slice(0, MOST_NAMES) : first.parts?.map(part => part.text);
  const kind = first.kind === 'list' ? 'name' : kindOf(first);
  return (texts ?? [first.query]).map(query => ({ ...first, kind, query, way: query.slice(0, 99), parts: null, only: '', join: false }));
}

/** Each with the words for it, the mildest first. */
function changesFor(settings, spans) {
  const scores = spans.map(span => span.similarity - (span.penalty ?? 0));
  const similarity = Number(view.roundedDown(waysOf(settings)[0].parts ? Math.min(...scores) : Math.max(...scores)));
  const shared = Math.floor(spans[0]?.shared);
  return [
    settings.exclude && ['Tick all spellings again', { exclude: '' }],
    settings.mode !== 'complete' && ['Search with the complete query', { mode: 'complete' }],
    settings.penalty && ['Untick “Push down common words”', { penalty: false }],
    kindOf(settings) === 'passage' && !settings.join && ['Tick “Join pieces across gaps”', { join: true }],
    settings.whole_words && settings.metric !== 'name' && ['Untick whole_words', { whole_words: false }],
    waysOf(settings)[0].parts && settings.max_gap < WIDE_GAP && [`Raise max_gap to ${WIDE_GAP}`, { max_gap: WIDE_GAP }],
    shared >= 1 && [`Lower min_shared to ${shared}`, { min_shared: shared }],
    !shared && similarity >= 0 && similarity < settings.min_similarity && [`Lower min_similarity to ${similarity.toFixed(2)}`, { min_similarity: similarity }],
  ].filter(Boolean);
}

function whatIsMissing(settings) {
  const [first] = waysOf(settings);
  const nothing = settings.mode === 'candidates' ? 'No candidate' : 'Nothing';
  if (settings.mode === 'rescorer') return 'The rescorer sees only what match finds, and that is nothing.';
  if (first.parts) return 'No text has all the pieces close together.';
  if (first.kind === 'list') return `No text mentions ${settings.only || 'any of them'}.`;
  return kindOf(first) === 'passage' ? `${nothing} shares ${settings.min_shared} characters.` : `${nothing} is ${settings.min_similarity.toFixed(2)} similar.`;
}

/** A change is offered only if a search with it has a hit. Takes how to show a hit, and how to make a change. */
export async function explainMiss(settings, showHit, change, signal) {
  const ways = waysToClosest(settings);
  const [closest] = ways.length ? (await requests.send(requests.closest(ways), signal)).hits.hits : [];
  const best = closest && wayOf(closest, ways).spans[0];
  const changes = changesFor(settings, closest?.fields?._fuzzy_substring ?? []);
  const answers = await Promise.all(changes.map(([, other]) => requests.send(requests.anyHit({ ...settings, ...other }), signal)));
  const offers = changes.filter((unused, k) => answers[k].hits.total.value).map(([words, other]) => view.button(words, () => change(other)));
  const isBelow = best && (best.shared ? best.shared < settings.min_shared : best.similarity < settings.min_similarity);
  const missing = best && !isBelow && settings.mode === 'complete' && ways.length === 1 ? 'Nothing matches with these settings.' : whatIsMissing(settings);
  const among = settings.kind === 'list' && !settings.only && namesOf(settings).length > MOST_NAMES ? ` to the first ${MOST_NAMES}` : '';
  return [
    view.hint(best ? `${missing} The closest${among}:` : missing),
    ...(best ? [showHit(closest, wayOf(closest, ways))] : []),
    view.element('div', 'offers', ...offers),
  ];
}
