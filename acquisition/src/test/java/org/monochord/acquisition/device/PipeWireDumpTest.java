package org.monochord.acquisition.device;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PipeWireDumpTest {
  @Test
  void objectsThatGoDuringADumpDoNotSpoilIt() {
    PipeWireDump dump =
        new PipeWireDump(
            """
            [
              {"id": 7, "info": null}
            ]
            [
              {"id": 7, "info": {"props": {"node.name": "came"}}},
              {"id": 8, "info": {"props": {"node.name": "went"}}}
            ]
            [
              {"id": 8, "info": null}
            ]
            """);
    assertThat(dump.node(7).name()).isEqualTo("came");
    assertThat(dump.node(8).name()).isEmpty();
  }
}
