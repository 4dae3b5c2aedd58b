/** The two ends of a conversion: decoding and mixing down, and mixing up, dither and encoding. */
@NullMarked
package io.primerate.internal.engine.pcm;

import org.jspecify.annotations.NullMarked;
