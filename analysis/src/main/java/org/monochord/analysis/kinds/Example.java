package org.monochord.analysis.kinds;

import org.apiguardian.api.API;

/**
 * One vector of the comparison: a step in velocity of one key, or one chord against its sum.
 *
 * @param kind the kind of piano, or the name of a model's series
 * @param source the study or the model
 * @param keys the key or the chord; examples that share it are left out together
 * @param velocity a chord's own, or the middle of a step
 */
@API(status = API.Status.INTERNAL)
public record Example(
    String kind, String source, String keys, double velocity, Descriptors descriptors) {}
