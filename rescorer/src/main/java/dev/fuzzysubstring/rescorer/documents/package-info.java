/** The documents that a search goes through, and who runs it. Not API. */
@NullMarked
package dev.fuzzysubstring.rescorer.documents;

import org.jspecify.annotations.NullMarked;
