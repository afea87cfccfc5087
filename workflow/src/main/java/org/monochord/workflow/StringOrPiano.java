package org.monochord.workflow;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.monochord.core.study.Instrument;

/** A result that has one type for a string, and another for a piano. Just one of them is there. */
public record StringOrPiano<S, P>(@Nullable S string, @Nullable P piano) {
  /** Calls the supplier of this instrument alone. */
  static <S, P> StringOrPiano<S, P> of(
      Instrument instrument, Supplier<S> string, Supplier<P> piano) {
    return instrument == Instrument.STRING
        ? new StringOrPiano<>(string.get(), null)
        : new StringOrPiano<>(null, piano.get());
  }

  public <R> R match(Function<S, R> ifString, Function<P, R> ifPiano) {
    return string != null ? ifString.apply(string) : ifPiano.apply(Objects.requireNonNull(piano));
  }

  public <T, Q> StringOrPiano<T, Q> map(Function<S, T> ifString, Function<P, Q> ifPiano) {
    return match(
        s -> new StringOrPiano<T, Q>(ifString.apply(s), null),
        p -> new StringOrPiano<T, Q>(null, ifPiano.apply(p)));
  }

  public void show(Consumer<S> ifString, Consumer<P> ifPiano) {
    Optional.ofNullable(string).ifPresent(ifString);
    Optional.ofNullable(piano).ifPresent(ifPiano);
  }
}
