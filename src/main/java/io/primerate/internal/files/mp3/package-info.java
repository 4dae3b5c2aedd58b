/**
 * MP3, and MPEG audio of layers 1 and 2, as ISO/IEC 11172-3 and 13818-3 define them. {@code
 * MpegFrames} finds the frames, and {@code FrameDecoder} turns each into samples.
 */
@NullMarked
package io.primerate.internal.files.mp3;

import org.jspecify.annotations.NullMarked;
