/** What the columns beside the time hold: their names, their numbers and their series. */
@NullMarked
package io.loadcast.io.column;

import org.jspecify.annotations.NullMarked;
