/** The options of a reading, as they are saved with a model and as the reader takes them. */
@NullMarked
package io.loadcast.io.option;

import org.jspecify.annotations.NullMarked;
