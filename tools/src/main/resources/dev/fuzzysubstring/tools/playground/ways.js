// The ways in which one input is searched. Each is a set of settings, with a name.

import { BY_WORD, DEFAULTS, LEAST_PASSAGE, joins, kindOf, lengthOf, namesOf, partsOf, struckOut } from './settings.js';

const NAME_LINE = /^\S+(\s+\S+){0,4}$/;
const LONGEST_NAME_LINE = 64; // So it cannot have more words than a name may.
const LEAST_DAMAGED_FRAGMENT = 16; // A shorter one would match by chance.

const isShort = line => line.length <= LONGEST_NAME_LINE;
const mayBeName = line => isShort(line) && NAME_LINE.test(line);
const roughlyFolded = text => text.normalize('NFKD').replace(/[^\p{L}\p{N}]/gu, '').toUpperCase();

/** Whether most of several lines might be names. */
export function mayBeList(settings) {
  const lines = namesOf(settings);
  return lines.length > 1 && 2 * lines.filter(mayBeName).length >= lines.length;
}

/** The likeliest first. A further way scores less, and takes only the options that mean the same to it. */
export function waysOf(settings) {
  const { query, ignore, mode, count, only, exclude } = settings;
  const kind = kindOf(settings);
  const main = { ...settings, way: `as a ${kind}`, ...(only && { query: only }) };
  const plain = { ...DEFAULTS, kind: 'phrase', query, ignore, mode, count };
  const parts = partsOf(settings);
  if (mode === 'rescorer') return [main];
  if (parts.length && (settings.kind === 'any' || joins(settings))) {
    const inPieces = { ...plain, way: 'in pieces', parts, min_similarity: settings.min_similarity, max_gap: settings.max_gap };
    return kind === 'passage' && lengthOf(query) >= settings.min_shared ? [inPieces, { ...main, boost: 0.7 }] : [inPieces];
  }
  if (settings.kind !== 'any') return [main];
  const lines = namesOf(settings);
  const isFullName = lines.length === 1 && mayBeName(lines[0]) && /^\s*\p{Lu}\S*\s+.*\p{Lu}/u.test(query);
  // A search within words takes no exclude, so it must not be able to find what is struck out.
  const findsStruck = struckOut(settings).some(spelling => roughlyFolded(spelling).includes(roughlyFolded(query)));
  const mayBeDamaged = !exclude && !/\s/.test(query.trim()) && lengthOf(query) >= LEAST_DAMAGED_FRAGMENT;
  return [
    main,
    kind === 'name' && !findsStruck && { ...plain, way: 'within words', min_similarity: mayBeDamaged ? 0.9 : 1, boost: 0.9 },
    isFullName && { ...plain, ...BY_WORD, way: 'word by word', kind: 'name', exclude, boost: 0.9 },
    mayBeList(settings) && !exclude && { ...plain, ...BY_WORD, way: 'as a list of names', kind: 'list', query: lines.filter(isShort).join('\n'), boost: 0.8 },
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
