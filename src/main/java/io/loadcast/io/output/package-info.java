/** Files that are written whole or not at all, and the cells of CSV. */
@NullMarked
package io.loadcast.io.output;

import org.jspecify.annotations.NullMarked;
