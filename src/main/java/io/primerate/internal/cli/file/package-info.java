/** Audio files for the command line: their headers, and writing them safely. */
@NullMarked
package io.primerate.internal.cli.file;

import org.jspecify.annotations.NullMarked;
