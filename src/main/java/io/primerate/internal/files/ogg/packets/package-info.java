/** What the decoders of Vorbis and Opus offer to a container, be that Ogg or Matroska. */
@NullMarked
package io.primerate.internal.files.ogg.packets;

import org.jspecify.annotations.NullMarked;
