// The ways in which one input is searched. Each is a set of settings, with a name.

import { BY_WORD, DEFAULTS, LEAST_PASSAGE, joins, kindOf, lengthOf, namesOf, partsOf } from './settings.js';

const NAME_LINE = /^\S+(\s+\S+){0,4}$/;
const LONGEST_NAME_LINE = 60;

/** Whether each of several lines might be a name. */
export const mayBeList = settings => namesOf(settings).length > 1 && mayBeNames(settings);

const mayBeNames = settings => namesOf(settings).every(line => line.length <= LONGEST_NAME_LINE && NAME_LINE.test(line));

/** The likeliest first. A further way scores less, and takes only the options that mean the same to it. */
export function waysOf(settings) {
  const { query, ignore, mode, count, only } = settings;
  const kind = kindOf(settings);
  const main = { ...settings, way: `as a ${kind}`, ...(only && { query: only }) };
  const plain = { ...DEFAULTS, kind: 'phrase', query, ignore, mode, count };
  const parts = partsOf(settings);
  if (mode === 'rescorer' || settings.exclude) return [main];
  if (parts.length && (settings.kind === 'any' || joins(settings))) {
    const inPieces = { ...plain, way: 'in pieces', parts, min_similarity: settings.min_similarity, max_gap: settings.max_gap };
    return kind === 'passage' && lengthOf(query) >= settings.min_shared ? [inPieces, { ...main, boost: 0.7 }] : [inPieces];
  }
  if (settings.kind !== 'any') return [main];
  const isFullName = namesOf(settings).length === 1 && mayBeNames(settings) && /^\s*\p{Lu}\S*\s+.*\p{Lu}/u.test(query);
  return [
    main,
    kind === 'name' && { ...plain, way: 'within words', min_similarity: 1, boost: 0.9 },
    isFullName && { ...plain, ...BY_WORD, way: 'word by word', kind: 'name', boost: 0.9 },
    mayBeList(settings) && { ...plain, ...BY_WORD, way: 'as a list of names', kind: 'list', boost: 0.8 },
    kind === 'phrase' && lengthOf(query) >= LEAST_PASSAGE && { ...plain, way: 'as a passage', kind: 'passage', boost: 0.7 },
  ].filter(Boolean);
}

/** The way that a hit scores by, and its spans. A quotation's pieces always come first. */
export function wayOf(hit, ways) {
  const spans = hit.fields?._fuzzy_substring ?? [];
  const scoreOf = span => span.shared ? span.shared / lengthOf(ways[0].query) : span.similarity - (span.penalty ?? 0);
  const best = way => Math.max(0, ...spans.filter(span => span.name === way.way).map(span => way.parts ? 2 : scoreOf(span) * (way.boost ?? 1)));
  const way = ways.reduce((one, other) => best(other) > best(one) ? other : one);
  return { way, spans: spans.filter(span => (span.name ?? way.way) === way.way) };
}
