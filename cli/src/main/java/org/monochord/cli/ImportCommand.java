package org.monochord.cli;

import org.monochord.cli.frets.ImportFretsCommand;
import org.monochord.cli.piano.ImportChordsCommand;
import org.monochord.cli.piano.ImportPianoCommand;
import org.monochord.cli.strings.ImportStringCommand;
import picocli.CommandLine.Command;

@Command(
    name = "import",
    footer = {"%nExample:", "  monochord import string data/cello pluck-1.wav"},
    description = "Adds recordings to a study.",
    subcommands = {
      ImportStringCommand.class,
      ImportFretsCommand.class,
      ImportPianoCommand.class,
      ImportChordsCommand.class
    })
final class ImportCommand {}
