/** Distributions of service times and of times between arrivals: their means and samplers. */
@NullMarked
package org.queuelab.distribution;

import org.jspecify.annotations.NullMarked;
