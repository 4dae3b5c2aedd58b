/**
 * MP3, and MPEG audio of layers 1 and 2. Its frames are found here, and decoded in {@code library}.
 */
@NullMarked
package io.primerate.internal.files.mp3;

import org.jspecify.annotations.NullMarked;
