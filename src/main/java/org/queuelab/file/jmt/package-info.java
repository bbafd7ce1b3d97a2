/** Reads the models of Java Modelling Tools. */
@NullMarked
package org.queuelab.file.jmt;

import org.jspecify.annotations.NullMarked;
