/** Samples without a header. */
@NullMarked
package io.primerate.internal.files.raw;

import org.jspecify.annotations.NullMarked;
