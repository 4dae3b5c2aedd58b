/** Sun's AU. */
@NullMarked
package io.primerate.internal.files.au;

import org.jspecify.annotations.NullMarked;
