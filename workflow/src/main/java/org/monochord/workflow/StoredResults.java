package org.monochord.workflow;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.InputException;
import org.monochord.core.Version;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.io.Checksums;
import org.monochord.core.io.Json;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import org.monochord.models.file.NumericArray;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.training.piano.evaluation.Role;

/**
 * Slow results, kept among a study's derived files so that they are computed once. A result is
 * found only by the same takes, rig, model, settings and build of the program. One that is missing
 * or damaged is computed again, and a study that cannot be written to keeps none.
 */
@API(status = API.Status.INTERNAL)
public final class StoredResults {
  /** The name of the scores of every note, which both the window and {@code compare} leave. */
  public static final String NOTES = "notes";

  /** Past this size, the results that were used longest ago are deleted. */
  private static final long MOST_BYTES = 200L << 20;

  private static final int KEY_LETTERS = 24;
  private static final int CHECKSUM_BYTES = 32;

  /** Unlike the program's own JSON, this keeps a NaN apart from a null. */
  private static final ObjectMapper MAPPER = new JsonMapper();

  private static final Map<ModelFile, String> FINGERPRINTS =
      Collections.synchronizedMap(new WeakHashMap<>());
  private static final Map<Path, Lock> COMPUTING = new ConcurrentHashMap<>();

  private final Path folder;
  private final String key;

  private StoredResults(Study study, String of) {
    folder = study.derived("stored");
    key =
        Checksums.ofText(Json.toText(Arrays.asList(build(), study.takes(), study.rig(), of)))
            .substring(0, KEY_LETTERS);
  }

  /** The results that depend on the study alone. */
  public static StoredResults of(Study study) {
    return new StoredResults(study, "");
  }

  public static StoredResults of(Study study, ModelFile model, PianoEvaluation.Settings settings) {
    return new StoredResults(
        study, FINGERPRINTS.computeIfAbsent(model, StoredResults::fingerprint) + settings);
  }

  /** A thread that asks for what another is computing waits for it. */
  public <T> T recall(String name, Class<T> type, Supplier<T> compute) {
    return Findings.holding(
        COMPUTING.computeIfAbsent(file(name), any -> new ReentrantLock()),
        () -> find(name, type).orElseGet(() -> keep(name, compute.get())));
  }

  public <T> Optional<T> find(String name, Class<T> type) {
    try {
      Optional<ByteBuffer> json = findBytes(name);
      return json.isEmpty()
          ? Optional.empty()
          : Optional.of(MAPPER.readValue(json.get().array(), 0, json.get().limit(), type));
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  public <T> T keep(String name, T result) {
    try {
      keepBytes(name, MAPPER.writeValueAsBytes(result));
      return result;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Optional<ByteBuffer> findBytes(String name) {
    try {
      byte[] bytes = Files.readAllBytes(file(name));
      int length = Math.max(0, bytes.length - CHECKSUM_BYTES);
      if (!Arrays.equals(
          checksum(bytes, length), Arrays.copyOfRange(bytes, length, bytes.length))) {
        return Optional.empty();
      }
      file(name).toFile().setLastModified(System.currentTimeMillis());
      return Optional.of(ByteBuffer.wrap(bytes, 0, length));
    } catch (IOException missing) {
      return Optional.empty();
    }
  }

  /** The file holds the bytes, and then their SHA-256. */
  public void keepBytes(String name, byte[] bytes) {
    try {
      AtomicFiles.write(
          file(name),
          out -> {
            out.write(bytes);
            out.write(checksum(bytes, bytes.length));
          });
      prune();
    } catch (InputException | UncheckedIOException readOnly) {
      // It is computed again next time.
    }
  }

  private void prune() {
    record Stored(File file, long usedMillis) {}
    List<Stored> newestFirst =
        Stream.ofNullable(folder.toFile().listFiles())
            .flatMap(Arrays::stream)
            .map(file -> new Stored(file, file.lastModified()))
            .sorted(Comparator.comparingLong(Stored::usedMillis).reversed())
            .toList();
    long bytes = 0;
    for (Stored stored : newestFirst) {
      bytes += stored.file.length();
      if (bytes > MOST_BYTES) {
        AtomicFiles.deleteTree(stored.file.toPath());
      }
    }
  }

  private Path file(String name) {
    return folder.resolve(key + "-" + name);
  }

  private static byte[] checksum(byte[] bytes, int length) {
    MessageDigest digest = Checksums.digest("SHA-256");
    digest.update(bytes, 0, length);
    return digest.digest();
  }

  private static String fingerprint(ModelFile model) {
    MessageDigest digest = Checksums.digest("SHA-256");
    for (NumericArray array : model.arrays().values()) {
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * array.values().length);
      bytes.asDoubleBuffer().put(array.values());
      digest.update(bytes);
    }
    return Checksums.ofText(
        Json.toText(List.of(model.provenance(), model.description(JsonNode.class)))
            + HexFormat.of().formatHex(digest.digest()));
  }

  /** In a checkout the code changes while the version stays, so the jars' dates count too. */
  private static String build() {
    return Version.current()
        + Stream.of(Study.class, Scores.class, ModelFile.class, Role.class, StoredResults.class)
            .flatMap(type -> Stream.ofNullable(type.getProtectionDomain().getCodeSource()))
            .map(
                source -> URLDecoder.decode(source.getLocation().getPath(), StandardCharsets.UTF_8))
            .map(path -> new File(path).lastModified())
            .toList();
  }
}
