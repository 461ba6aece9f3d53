/** The Elasticsearch plugin. Its API is HTTP: no class here is for other programs to call. */
@NullMarked
package dev.fuzzysubstring.plugin;

import org.jspecify.annotations.NullMarked;
