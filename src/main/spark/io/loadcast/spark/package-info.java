/**
 * Fleets on Apache Spark, one series a task. It is built only with Maven's profile {@code spark}.
 */
@NullMarked
package io.loadcast.spark;

import org.jspecify.annotations.NullMarked;
