/** The command line: one class for each command. */
@NullMarked
package org.queuelab.cli;

import org.jspecify.annotations.NullMarked;
