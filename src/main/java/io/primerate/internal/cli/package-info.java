/** The command line, on the public API. */
@NullMarked
package io.primerate.internal.cli;

import org.jspecify.annotations.NullMarked;
