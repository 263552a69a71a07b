/** Each forecasting method, which joins features to a learner, and their catalogue. */
@NullMarked
package io.loadcast.methods;

import org.jspecify.annotations.NullMarked;
