/** What differs between Elasticsearch versions. */
@NullMarked
package dev.fuzzysubstring.plugin.compat;

import org.jspecify.annotations.NullMarked;
