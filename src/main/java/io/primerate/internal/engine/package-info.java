/**
 * The resampler itself. {@link io.primerate.internal.engine.Converter} is the place to start
 * reading.
 */
@NullMarked
package io.primerate.internal.engine;

import org.jspecify.annotations.NullMarked;
