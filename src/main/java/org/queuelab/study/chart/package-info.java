/** The plots of the charts that a model keeps. */
@NullMarked
package org.queuelab.study.chart;

import org.jspecify.annotations.NullMarked;
