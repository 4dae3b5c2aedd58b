/**
 * The file formats. {@link io.primerate.internal.files.Formats} lists them, and each has a package
 * below this one with its recognition, reader, writer and tags. {@code io} and {@code tags} hold
 * what they share.
 */
@NullMarked
package io.primerate.internal.files;

import org.jspecify.annotations.NullMarked;
