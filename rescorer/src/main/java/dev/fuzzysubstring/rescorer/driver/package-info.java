/** The one loop over documents: it reads what filters yield, and verifies it. Not API. */
@NullMarked
package dev.fuzzysubstring.rescorer.driver;

import org.jspecify.annotations.NullMarked;
