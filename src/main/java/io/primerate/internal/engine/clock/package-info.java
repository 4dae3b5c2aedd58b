/** What it takes to join two clocks: a queue between threads, and an estimate of their offset. */
@NullMarked
package io.primerate.internal.engine.clock;

import org.jspecify.annotations.NullMarked;
