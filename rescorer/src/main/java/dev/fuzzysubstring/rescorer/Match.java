package dev.fuzzysubstring.rescorer;

/**
 * A span of one of a field's values. Offsets are UTF-16 units, and the end is exclusive.
 *
 * @param text exactly the slice that the offsets name
 */
public record Match(
    int valueIndex, int startOffset, int endOffset, String text, float similarity) {}
