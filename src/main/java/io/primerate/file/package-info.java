/**
 * Converts audio files: from a path, a stream or an array to another, or to floats. Start at {@link
 * io.primerate.file.FileConverter}.
 */
@NullMarked
package io.primerate.file;

import org.jspecify.annotations.NullMarked;
