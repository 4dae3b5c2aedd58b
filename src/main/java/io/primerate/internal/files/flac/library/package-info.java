/**
 * The code that needs jFLAC and javaFlacEncoder. It is reached only through {@link
 * io.primerate.internal.files.io.CodecLibrary}, so that a jar can leave it out.
 */
@NullMarked
package io.primerate.internal.files.flac.library;

import org.jspecify.annotations.NullMarked;
