package dev.fuzzysubstring.rescorer.text.offsets;

/** UTF-16 offsets, the end exclusive. */
public record Range(int start, int end) {}
