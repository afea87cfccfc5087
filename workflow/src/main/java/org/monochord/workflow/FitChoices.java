package org.monochord.workflow;

import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What a user can choose for the fit of one study.
 *
 * @param recipes the default first
 * @param autoHoldOut what {@code auto} keeps back, in words
 * @param heldOutUnits what a list to hold out names, such as "velocities"
 * @param candidates all that such a list may name
 * @param finishedParts what an interrupted fit keeps, such as "keys"; null if it keeps nothing
 * @param hasKeys whether some keys can be fitted alone
 */
@API(status = API.Status.INTERNAL)
public record FitChoices(
    List<Recipe<?>> recipes,
    String autoHoldOut,
    String heldOutUnits,
    List<String> candidates,
    @Nullable String finishedParts,
    boolean hasKeys) {}
