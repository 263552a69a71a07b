/** Reads load as operators, meters and weather services publish it. */
@NullMarked
package io.loadcast.io;

import org.jspecify.annotations.NullMarked;
