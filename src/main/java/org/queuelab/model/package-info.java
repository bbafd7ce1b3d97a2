/** The immutable records that a user edits, with their expressions, and the notation of measures. */
@NullMarked
package org.queuelab.model;

import org.jspecify.annotations.NullMarked;
