/** Turns a series into rows of inputs and targets for a learner, and its outputs back into load. */
@NullMarked
package io.loadcast.features;

import org.jspecify.annotations.NullMarked;
