package dev.fuzzysubstring.plugin.request;

import dev.fuzzysubstring.plugin.shard.Accounts;

/** What a request needs from the node that it is on. */
public record NodeState(Limits limits, Accounts accounts) {}
