/**
 * The code that needs Concentus. It is reached only through {@link
 * io.primerate.internal.files.io.CodecLibrary}, so that a jar can leave it out.
 */
@NullMarked
package io.primerate.internal.files.ogg.library;

import org.jspecify.annotations.NullMarked;
