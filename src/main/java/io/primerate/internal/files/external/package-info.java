/**
 * Formats that we have no decoder for, and the way to the decoders that are installed for Java
 * Sound.
 */
@NullMarked
package io.primerate.internal.files.external;

import org.jspecify.annotations.NullMarked;
