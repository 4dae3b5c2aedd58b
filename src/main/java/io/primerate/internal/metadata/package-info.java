/** What a file holds besides its samples, and how each container writes that down. */
@NullMarked
package io.primerate.internal.metadata;

import org.jspecify.annotations.NullMarked;
