/**
 * The method of Amin-Naseri and Soroush: maps group the days, the calendar describes the groups,
 * and each group has its own network.
 */
@NullMarked
package io.loadcast.models.som;

import org.jspecify.annotations.NullMarked;
