package dev.fuzzysubstring.rescorer.matching;

/** A part of one of a document's values, in UTF-8 bytes. It has the characters that start in it. */
public record Stretch(int valueIndex, int from, int to) {}
