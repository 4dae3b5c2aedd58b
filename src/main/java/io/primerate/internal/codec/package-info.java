/** FLAC, MP3, Vorbis and Opus, on the libraries that {@code primerate-cli.jar} bundles. */
@NullMarked
package io.primerate.internal.codec;

import org.jspecify.annotations.NullMarked;
