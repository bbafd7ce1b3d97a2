/** A model's report, as one HTML or PDF document. */
@NullMarked
package org.queuelab.figure.report;

import org.jspecify.annotations.NullMarked;
