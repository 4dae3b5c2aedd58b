/**
 * What every format builds on: the descriptor that it gives the registry, the bytes of inputs and
 * outputs, and the base classes of readers and writers.
 */
@NullMarked
package io.primerate.internal.files.io;

import org.jspecify.annotations.NullMarked;
