/** Edits, each a function from one model to the next that keeps every reference in step. */
@NullMarked
package org.queuelab.model.edit;

import org.jspecify.annotations.NullMarked;
