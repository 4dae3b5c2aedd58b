/** Sample-rate conversion on arrays. Start at {@link io.primerate.Resampler}. */
@NullMarked
package io.primerate;

import org.jspecify.annotations.NullMarked;
