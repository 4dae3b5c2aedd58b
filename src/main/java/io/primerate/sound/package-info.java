/** Sample-rate conversion for Java Sound. Start at {@link io.primerate.sound.Primerate}. */
@NullMarked
package io.primerate.sound;

import org.jspecify.annotations.NullMarked;
