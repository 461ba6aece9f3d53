package dev.fuzzysubstring.rescorer.index.candidates;

/**
 * A gram that speaks for the passages that hold it.
 *
 * @param place of the query, from 1. A passage scores its heaviest gram at each.
 * @param weight a whole number, so that a sum does not depend on its order
 */
record WeightedGram(Gram gram, int place, int weight, long passages) {}
