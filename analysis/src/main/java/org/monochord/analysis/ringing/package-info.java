/**
 * The modes of a string over its whole note, fitted partial by partial in the string's own time.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.analysis.ringing;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
