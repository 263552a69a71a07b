/** A model's networks as one DL4J graph. */
@NullMarked
package io.loadcast.export;

import org.jspecify.annotations.NullMarked;
