/** The one list of takes that stands beside every view. */
@NullMarked
package org.monochord.viewer.window.takes;

import org.jspecify.annotations.NullMarked;
