package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.plugin.field.MappedText;
import dev.fuzzysubstring.rescorer.pattern.Sought;
import org.jspecify.annotations.Nullable;

/**
 * One set of match parameters, bound to one field of a shard's mapping.
 *
 * @param field the field as the request names it
 * @param place which of its clause's fields it is, from 0
 * @param name the request's {@code _name}
 */
public record Clause(
    String field,
    int place,
    float boost,
    MappedText text,
    Sought sought,
    int maxMatches,
    @Nullable String name) {}
