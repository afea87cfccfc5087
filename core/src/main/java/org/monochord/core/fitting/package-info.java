/** The descent that the nonlinear fits share. */
@NullMarked
package org.monochord.core.fitting;

import org.jspecify.annotations.NullMarked;
