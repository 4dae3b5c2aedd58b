/** FLAC. Its frames are decoded and encoded in {@code library}. */
@NullMarked
package io.primerate.internal.files.flac;

import org.jspecify.annotations.NullMarked;
