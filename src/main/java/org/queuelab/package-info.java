/** QueueLab, a workbench for queueing networks. */
@NullMarked
package org.queuelab;

import org.jspecify.annotations.NullMarked;
