/**
 * Formats that we have no decoder for, and the way to those who have one: the decoders that are
 * installed for Java Sound, and ffmpeg.
 */
@NullMarked
package io.primerate.internal.files.external;

import org.jspecify.annotations.NullMarked;
