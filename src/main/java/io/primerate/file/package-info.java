/**
 * Converts whole audio files: from a path, a stream or an array to another. Start at {@link
 * io.primerate.file.FileConverter}.
 */
@NullMarked
package io.primerate.file;

import org.jspecify.annotations.NullMarked;
