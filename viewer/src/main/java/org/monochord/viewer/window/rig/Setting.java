package org.monochord.viewer.window.rig;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.viewer.window.controls.Typed;
import org.monochord.viewer.window.controls.Ui;

/** A field of the rig editor. Its name labels it, and names it in an error. */
final class Setting {
  final JTextField field;
  private final String name;

  /** A null or an empty list leaves it blank, with the hint showing. */
  Setting(String name, @Nullable Object value, String hint, Runnable onChange) {
    this.name = "\"" + name + "\"";
    field = Ui.named(Ui.field(hint), name);
    set(value);
    Ui.onTyping(field, onChange);
  }

  void set(@Nullable Object value) {
    field.setText(
        value instanceof List<?> items
            ? items.stream().map(Setting::spell).collect(Collectors.joining(", "))
            : spell(value));
    field.setCaretPosition(0);
  }

  String text() {
    return field.getText().strip();
  }

  double number() {
    return Typed.number(filled(), name);
  }

  @Nullable Double numberOrNull() {
    return text().isEmpty() ? null : number();
  }

  int whole() {
    return Typed.count(filled(), name, 0);
  }

  List<Double> numbers() {
    return text().isEmpty() ? List.of() : Typed.numbers(text(), name);
  }

  <T> T parsed(Function<String, T> parser) {
    return InputException.at(name, () -> parser.apply(filled()));
  }

  private String filled() {
    if (text().isEmpty()) {
      throw new InputException(name + " is empty. Fill it in.");
    }
    return text();
  }

  private static String spell(@Nullable Object value) {
    return value instanceof Double number ? Text.plain(number) : Objects.toString(value, "");
  }
}
