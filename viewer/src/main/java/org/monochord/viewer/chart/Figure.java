package org.monochord.viewer.chart;

import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;

/**
 * A chart as both the report and the window show it.
 *
 * @param name the name of its file, without an extension
 * @param caption what the reader must know beyond the title; may be empty
 */
@API(status = API.Status.INTERNAL)
public record Figure(String name, JFreeChart chart, String caption) {}
