/** Judges every reading and driver value once, and says why any is set aside. */
@NullMarked
package io.loadcast.screen;

import org.jspecify.annotations.NullMarked;
