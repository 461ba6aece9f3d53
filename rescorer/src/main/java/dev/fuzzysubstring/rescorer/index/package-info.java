/**
 * Text in an index: stored fields, and the stored form of the {@code fuzzy_substring} field type.
 * Not API.
 */
@NullMarked
package dev.fuzzysubstring.rescorer.index;

import org.jspecify.annotations.NullMarked;
