/** The {@code fuzzy_substring} field type. */
@NullMarked
package dev.fuzzysubstring.plugin.mapper;

import org.jspecify.annotations.NullMarked;
