/** Finds the pickups and the plucks in a recording of any length. */
@NullMarked
package org.monochord.analysis.cutting;

import org.jspecify.annotations.NullMarked;
