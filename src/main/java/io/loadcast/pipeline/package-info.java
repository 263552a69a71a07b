/** The stages that turn a series into a model, and a model into forecasts. */
@NullMarked
package io.loadcast.pipeline;

import org.jspecify.annotations.NullMarked;
