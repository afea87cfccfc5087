/** Files for other programs: SFZ for samplers, CSV for spreadsheets, and webMUSHRA tests. */
@NullMarked
package org.monochord.workflow.export;

import org.jspecify.annotations.NullMarked;
