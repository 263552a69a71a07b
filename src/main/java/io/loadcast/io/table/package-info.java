/** From rows of cells to a table: its header, its columns' kinds, and where each row stood. */
@NullMarked
package io.loadcast.io.table;

import org.jspecify.annotations.NullMarked;
