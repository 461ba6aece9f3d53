package dev.fuzzysubstring.rescorer.internal.match;

/** A part of one of a document's values, in UTF-8 bytes, and between characters. */
public record Stretch(int valueIndex, int from, int to) {}
