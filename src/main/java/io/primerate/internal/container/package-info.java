/** The bytes of a file to its samples, and back: one reader and one writer for each container. */
@NullMarked
package io.primerate.internal.container;

import org.jspecify.annotations.NullMarked;
