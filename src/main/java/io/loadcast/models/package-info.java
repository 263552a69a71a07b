/** Each forecasting method, joining features to a learner, and the catalogue that names them. */
@NullMarked
package io.loadcast.models;

import org.jspecify.annotations.NullMarked;
