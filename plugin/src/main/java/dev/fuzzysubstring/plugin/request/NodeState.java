package dev.fuzzysubstring.plugin.request;

import dev.fuzzysubstring.plugin.stats.Counters;

/** What a request needs from the node that it is on. */
public record NodeState(Limits limits, Counters counters) {}
