/**
 * A decoder of Vorbis packets. Its terms are those of the Vorbis I specification. Start reading at
 * {@code VorbisPackets}.
 */
@NullMarked
package io.primerate.internal.files.ogg.vorbis;

import org.jspecify.annotations.NullMarked;
