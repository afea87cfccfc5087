package org.monochord.cli.export;

import org.apiguardian.api.API;
import picocli.CommandLine.Command;

/** {@code monochord export}. */
@Command(
    name = "export",
    description = "Writes a model for a sampler, a spreadsheet or a listening test.",
    subcommands = {ExportSfzCommand.class, ExportCsvCommand.class, ExportMushraCommand.class},
    footer = {"%nExample:", "  monochord export sfz grand.model -o grand-sfz"})
@API(status = API.Status.INTERNAL)
public final class ExportCommand {}
