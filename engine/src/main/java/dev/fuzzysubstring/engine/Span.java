package dev.fuzzysubstring.engine;

/**
 * A substring that matches a query.
 *
 * @param start index of its first symbol
 * @param end index after its last symbol
 * @param similarity above 0 and at most 1, as {@link Criteria} defines it
 */
public record Span(int start, int end, float similarity) {}
