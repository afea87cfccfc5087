package org.monochord.workflow;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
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
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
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
  private static final long MOST_BYTES = 500L << 20;

  private static final int KEY_LETTERS = 24;
  private static final int BUFFER_BYTES = 1 << 16;

  /** Unlike the program's own JSON, this keeps a NaN apart from a null. */
  private static final ObjectMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  // A pickup of a long take is one string.
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
                  .build())
          .addModule(SampleCoding.module())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private static final Map<File, Long> BUILT_AT = new ConcurrentHashMap<>();

  private static final String BUILD =
      Version.current()
          + Stream.of(Study.class, Scores.class, ModelFile.class, Role.class, StoredResults.class)
              .map(StoredResults::builtAt)
              .toList();

  private static final Map<ModelFile, String> FINGERPRINTS =
      Collections.synchronizedMap(new WeakHashMap<>());
  private static final Map<Path, Lock> COMPUTING = new ConcurrentHashMap<>();

  private final Path folder;
  private final String key;

  private StoredResults(Study study, String of) {
    folder = study.derived("stored");
    key = Checksums.ofText(Json.toText(Arrays.asList(BUILD, study.takes(), study.rig(), of)));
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
        COMPUTING.computeIfAbsent(file(name, type), any -> new ReentrantLock()),
        () -> find(name, type).orElseGet(() -> keep(name, compute.get())));
  }

  private <T> Optional<T> find(String name, Class<T> type) {
    Path file = file(name, type);
    // The mapper reads on to the end, where gzip checks its CRC.
    try (InputStream bytes = Files.newInputStream(file);
        InputStream json = new GZIPInputStream(bytes, BUFFER_BYTES)) {
      T found = MAPPER.readValue(json, type);
      file.toFile().setLastModified(System.currentTimeMillis());
      return Optional.of(found);
    } catch (IOException missingOrDamaged) {
      return Optional.empty();
    }
  }

  public <T> T keep(String name, T result) {
    try {
      AtomicFiles.write(
          file(name, result.getClass()),
          out -> {
            GZIPOutputStream json = new Uncompressed(out);
            MAPPER.writeValue(json, result);
            json.finish();
          });
      prune();
    } catch (InputException | UncheckedIOException readOnly) {
      // It is computed again next time.
    }
    return result;
  }

  /** Samples hardly shrink, so gzip serves for its checksum alone. */
  private static final class Uncompressed extends GZIPOutputStream {
    Uncompressed(OutputStream out) throws IOException {
      super(out, BUFFER_BYTES);
      def.setLevel(Deflater.NO_COMPRESSION);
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

  private Path file(String name, Class<?> type) {
    return folder.resolve(
        Checksums.ofText(key + builtAt(type)).substring(0, KEY_LETTERS) + "-" + name);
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
  private static long builtAt(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    return source == null
        ? 0
        : BUILT_AT.computeIfAbsent(
            new File(URLDecoder.decode(source.getLocation().getPath(), StandardCharsets.UTF_8)),
            StoredResults::newestIn);
  }

  /** An IDE runs a folder of classes, whose own date stays when they change. */
  private static long newestIn(File code) {
    return Stream.ofNullable(code.listFiles())
        .flatMap(Arrays::stream)
        .mapToLong(StoredResults::newestIn)
        .reduce(code.lastModified(), Math::max);
  }
}
