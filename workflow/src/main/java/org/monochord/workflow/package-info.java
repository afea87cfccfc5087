/** The lab's steps, which the command line and the window both call. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.workflow;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
