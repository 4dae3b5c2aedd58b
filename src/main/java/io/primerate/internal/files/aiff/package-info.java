/** AIFF and AIFF-C. */
@NullMarked
package io.primerate.internal.files.aiff;

import org.jspecify.annotations.NullMarked;
