/** Opus and Vorbis in Matroska, of which WebM is a subset. The decoders are those of Ogg. */
@NullMarked
package io.primerate.internal.files.matroska;

import org.jspecify.annotations.NullMarked;
