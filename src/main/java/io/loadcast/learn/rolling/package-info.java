/** Predictors that need no training and take one reading at a time, for controllers. */
@NullMarked
package io.loadcast.learn.rolling;

import org.jspecify.annotations.NullMarked;
