/**
 * What a file holds besides its samples, in terms that belong to no format, and the kinds of tag
 * that several formats use: ID3 and Vorbis comments.
 */
@NullMarked
package io.primerate.internal.files.tags;

import org.jspecify.annotations.NullMarked;
