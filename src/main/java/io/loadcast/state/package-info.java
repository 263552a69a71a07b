/** The saved form of a model: a tree of plain values, and checksums. */
@NullMarked
package io.loadcast.state;

import org.jspecify.annotations.NullMarked;
