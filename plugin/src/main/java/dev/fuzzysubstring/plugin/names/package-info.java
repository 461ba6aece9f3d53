/** How requests and mappings spell things. */
@NullMarked
package dev.fuzzysubstring.plugin.names;

import org.jspecify.annotations.NullMarked;
