package org.monochord.acquisition.device;

import org.apiguardian.api.API;

/**
 * An audio input or a port.
 *
 * @param number its place in the list, from 1
 */
@API(status = API.Status.INTERNAL)
public record Device(int number, String name, String description) {}
