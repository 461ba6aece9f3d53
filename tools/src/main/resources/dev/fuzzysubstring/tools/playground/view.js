// From Elasticsearch's answers to elements. Text only ever becomes text nodes.

import { MAX_PLACES } from './requests.js';
import { countsEdits } from './settings.js';

const CONTEXT = 30;
const EXCERPTS_WHILE_CLOSED = 2;
const ESCAPES = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#x27;': "'", '&#x2F;': '/', '&amp;': '&' };

export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

export const hint = text => element('p', 'hint', text);

export function button(label, onClick) {
  const node = Object.assign(element('button', '', label), { type: 'button' });
  node.addEventListener('click', onClick);
  return node;
}

export function showPages(pager, page, last) {
  const [previous, next] = pager.querySelectorAll('button');
  pager.hidden = page <= 1 && last <= 1;
  pager.querySelector('span').textContent = page > last ? `Page ${page}` : `Page ${page} of ${last}`;
  // A button that is disabled would lose the focus.
  previous.ariaDisabled = page <= 1;
  next.ariaDisabled = page >= last;
}

/** Tells of each step back or forth. */
export function onPaging(pager, turn) {
  pager.querySelectorAll('button').forEach((node, k) => node.addEventListener('click', () => node.ariaDisabled === 'true' || turn(k ? 1 : -1)));
}

export function error(message) {
  const node = element('p', 'error', message);
  node.setAttribute('role', 'alert');
  return node;
}

/** The fragment is HTML-encoded, so every em tag in it is the highlighter's. */
function excerpt(fragment) {
  const pieces = fragment.split(/<\/?em>/).map((piece, index) => {
    const text = piece.replace(/&#?\w+;/g, escape => ESCAPES[escape] ?? escape);
    return index % 2 ? element('mark', '', text) : text;
  });
  const node = element('span', 'excerpt', ...pieces);
  node.dir = 'auto';
  return node;
}

const excerpts = hit => (hit.highlight?.body ?? []).map(excerpt);

function head(hit, score) {
  const place = hit.place ? [element('span', 'place', hit.place)] : [];
  return element('span', 'head', element('bdi', 'name', hit._source.name), ...place, element('span', 'score', score));
}

/** The page or the time at which a span starts. */
export function placeOf({ boxes, start_seconds: seconds } = {}) {
  if (seconds === undefined) return boxes && `page ${boxes[0].page + 1}`;
  const twoDigits = number => String(Math.floor(number) % 60).padStart(2, '0');
  return `at ${Math.floor(seconds / 3600)}:${twoDigits(seconds / 60)}:${twoDigits(seconds)}`;
}

export function theirHit(hit) {
  return element('article', 'hit', head(hit, `BM25 ${hit._score.toFixed(2)}`), ...excerpts(hit));
}

/** A text with some ranges marked. They may overlap, and come in any order. */
function marked(text, ranges) {
  const nodes = [];
  let done = 0;
  for (const [start, end] of ranges.toSorted(([one], [other]) => one - other)) {
    if (end <= done) continue;
    nodes.push(text.slice(done, Math.max(done, start)), element('mark', '', text.slice(Math.max(done, start), end)));
    done = end;
  }
  return [...nodes, text.slice(done)];
}

const pane = (className, title, ...text) =>
  element('span', className, element('span', 'hint', title), Object.assign(element('span', 'text', ...text), { dir: 'auto' }));

/** A quotation beside the text, with its pieces marked in both. */
function partsBeside({ query, parts }, hit) {
  const ranges = parts.map(({ start, text }) => [start, start + text.length]);
  return element('span', 'pair', pane('in-query', 'Your text', ...marked(query, ranges)), pane('in-file', 'This text', ...excerpts(hit)));
}

/** The query beside the text, with what they share marked in both. */
function sideBySide(query, span) {
  const pieces = span.pieces ?? [span];
  const { query_start_offset: start, query_end_offset: end } = span;
  const [before, after] = [[...query.slice(0, start)], [...query.slice(end)]];
  return element('span', 'pair',
    pane('in-query', 'Your text',
      (before.length > CONTEXT ? '…' : '') + before.slice(-CONTEXT).join(''),
      ...marked(query.slice(start, end), pieces.map(piece => [piece.query_start_offset - start, piece.query_end_offset - start])),
      after.slice(0, CONTEXT).join('') + (after.length > CONTEXT ? '…' : '')),
    pane('in-file', 'This text',
      ...marked(span.text, pieces.map(piece => [piece.start_offset - span.start_offset, piece.end_offset - span.start_offset]))));
}

/** So that a miss never shows as the threshold. */
export const roundedDown = similarity => (Math.floor(100 * similarity + 1e-4) / 100).toFixed(2);

/** A list reports its spans entry by entry, and not the best first. */
export function bestSpan(spans) {
  return spans.reduce((best, span) => 'query_index' in span && span.similarity > best.similarity ? span : best, spans[0]);
}

/** Takes names with their numbers of texts, those that have any first, and for each of those its spellings. */
export function nameTable(names, spellings, chosen, choose) {
  const row = (tag, ...cells) => element('tr', '', ...cells.map(cell => element(tag, '', ...[cell].flat())));
  const spelt = index => (spellings[index]?.buckets ?? []).map(({ key, doc_count }) =>
    element('span', 'spelling', element('bdi', '', key), ' ', element('span', 'documents', doc_count)));
  const link = name => Object.assign(button(element('bdi', '', name), () => choose(name === chosen ? '' : name)), { ariaPressed: name === chosen });
  return element('table', '', row('th', 'Name', 'Texts', 'Spellings'), ...names.map(([name, texts], index) => row('td', link(name), texts, spelt(index))));
}

function scoreOf(way, spans) {
  const span = bestSpan(spans);
  if (!span) return 'no match';
  if (way.parts) return `all ${spans.length} pieces, similarity ${roundedDown(Math.min(...spans.map(next => next.similarity)))}`;
  const places = spans.length > 1 ? `${spans.length}${spans.length < MAX_PLACES ? '' : '+'} places, best ` : '';
  const pieces = span.pieces?.length > 1 ? ` in ${span.pieces.length} pieces` : '';
  if (span.shared) return `${places}shares ${Math.floor(span.shared)} characters${pieces}`;
  const penalty = span.penalty >= 0.005 ? ` − ${span.penalty.toFixed(2)}` : '';
  return `${way.boost ? `${way.way}, ` : ''}${places}similarity ${roundedDown(span.similarity)}${penalty}`;
}

/** Takes the way that found a hit, and its spans. Opening it calls `explain` once, for the elements that say why it scored so. */
export function ourHit(hit, way, spans, explain) {
  const span = bestSpan(spans);
  const shown = way.parts ? [partsBeside(way, hit)] : span?.shared ? spans.map(next => sideBySide(way.query, next)) : excerpts(hit);
  const further = shown.splice(span?.shared ? 1 : EXCERPTS_WHILE_CLOSED);
  const why = element('div', 'why', 'Looking…');
  const node = element('details', 'hit', element('summary', '', head(hit, scoreOf(way, spans)), ...shown), ...further, why);
  const open = () => explain().then(parts => why.replaceChildren(...parts), problem => why.replaceChildren(error(problem.message)));
  node.addEventListener('toggle', open, { once: true });
  return node;
}

export function spelling(text, count, ticked) {
  const box = Object.assign(element('input', ''), { type: 'checkbox', value: text, checked: ticked });
  return element('label', '', box, element('bdi', '', text), element('span', 'documents', count ?? ''));
}

function partOf(explanation, start) {
  return explanation.description.startsWith(start)
    ? explanation
    : explanation.details.map(detail => partOf(detail, start)).find(Boolean);
}

function penaltyIn(explanation) {
  const penalty = partOf(explanation, 'penalty, computed');
  if (!penalty?.value) return [];
  const [, found, wanted] = penalty.details;
  const word = ({ description }) => description.match(/ holds "(.*)", the rarest/s)[1];
  return [element('p', '', `It loses ${penalty.value.toFixed(3)} for being a common word: ` +
    `${found.value} texts have “${word(found)}”, against ${wanted.value} for “${word(wanted)}”.`)];
}

export function reasonsForParts({ parts }, spans) {
  return spans.map(span => element('p', '', `“${parts[span.query_index].text}” is ${roundedDown(span.similarity)} similar to “${span.text}”.`));
}

export function reasons(hit, settings) {
  if (!hit) return ['No part of this document comes near the query.'];
  const { shared, similarity } = hit.fields._fuzzy_substring[0];
  if (shared) {
    return [...excerpts(hit), element('p', '', `The marked parts are ${similarity.toFixed(2)} similar. ` +
      `That is worth as much as an exact copy of ${Math.floor(shared)} characters.`)];
  }
  const { value, details } = partOf(hit._explanation, 'fuzzy_substring similarity');
  const [first, m, n, g] = details.map(detail => detail.value);
  const [words, formula] = settings.metric === 'name'
    ? [`Word by word: ${details.map(detail => detail.description).join('; ')}.`,
      [1, ...details.map(detail => +detail.value.toFixed(3))].join(' − ')]
    : !countsEdits(settings)
    ? [`${first} of the query’s ${m} characters are here in order, within a span of ${n}.`,
      `${first} / (${+(1 - g).toFixed(3)} × ${m} + ${g} × ${n})`]
    : [`Turning the query’s ${m} characters into this span costs ${first}, where an ordinary edit costs 1.`, `1 − ${first} / ${m}`];
  const short = value < settings.min_similarity - 1e-6 ? ' This is the closest, but it is below min_similarity.' : '';
  return [...excerpts(hit), element('p', '', words + short), element('code', 'formula', `${formula} = ${value.toFixed(3)}`),
    ...penaltyIn(hit._explanation)];
}
