/** WAV, with its variants RIFX and RF64. */
@NullMarked
package io.primerate.internal.files.wav;

import org.jspecify.annotations.NullMarked;
