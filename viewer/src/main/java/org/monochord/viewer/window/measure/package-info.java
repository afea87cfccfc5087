/** What was measured of a study, before any fit. */
@NullMarked
package org.monochord.viewer.window.measure;

import org.jspecify.annotations.NullMarked;
