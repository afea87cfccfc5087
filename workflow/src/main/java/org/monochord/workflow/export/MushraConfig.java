package org.monochord.workflow.export;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.monochord.analysis.listening.Conditions;
import org.monochord.core.Text;

/** The YAML that webMUSHRA reads. Its only variable text is ids, which are plain and are quoted. */
final class MushraConfig {
  private final String name;
  private final List<String> trials = new ArrayList<>();
  private String firstReference = "";

  MushraConfig(String name) {
    this.name = name;
  }

  /** Where a stimulus is, from the web root. */
  String audioPath(String trial, String condition) {
    return Text.format("configs/resources/audio/%s/%s-%s.wav", name, trial, condition);
  }

  void addTrial(String id, Collection<String> conditions) {
    String reference = audioPath(id, Conditions.REFERENCE);
    if (trials.isEmpty()) {
      firstReference = reference;
    }
    // webMUSHRA adds the hidden reference itself.
    String stimuli =
        conditions.stream()
            .filter(condition -> !condition.equals(Conditions.REFERENCE))
            .map(
                condition -> Text.format("      %s: \"%s\"\n", condition, audioPath(id, condition)))
            .collect(Collectors.joining());
    trials.add(
        Text.format(
            """
              - type: mushra
                id: "%s"
                name: "Trial %d"
                content: "Rate how close each sound is to the reference. One of them is the reference itself."
                showWaveform: false
                enableLooping: false
                showConditionNames: false
                randomize: true
                createAnchor35: false
                createAnchor70: false
                reference: "%s"
                stimuli:
            %s\
            """,
            id, trials.size() + 1, reference, stimuli));
  }

  String text() {
    return Text.format(
        """
        testname: "Listening test"
        testId: "%s"
        bufferSize: 2048
        stopOnErrors: true
        showButtonPreviousPage: true
        remoteService: service/write.php
        pages:
          - type: volume
            id: volume
            name: "Volume"
            content: "Put on the headphones, set a comfortable volume, and keep it for the whole test."
            stimulus: "%s"
            defaultVolume: 0.5
        %s  - type: finish
            name: "Thank you"
            content: "Enter the code that you were given, and send your ratings."
            showResults: false
            writeResults: true
            questionnaire:
              - type: text
                label: "Listener code"
                name: listener
        """,
        name, firstReference, String.join("", trials));
  }
}
