package org.monochord.viewer.window.plots;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FontMetrics;
import java.awt.datatransfer.StringSelection;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.SwingConstants;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.TableColumn;
import javax.swing.table.TableModel;
import javax.swing.table.TableRowSorter;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.io.CsvTable;
import org.monochord.viewer.chart.Ticks;
import org.monochord.viewer.window.controls.Toolbar;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Saving;

/** A table that sorts at a click on a heading, and is copied or saved with all its digits. */
public final class TablePanel extends JPanel {
  private static final int WIDEST_COLUMN = 330;
  private static final int SIZING_ROWS = 200;
  private static final int MOST_ROUNDED_DIGITS = 9;
  private static final int MOST_SLACK = 50;
  private static final int ROWS_ABOVE_A_PLOT = 8;

  /** With more columns than this, each heading takes two lines. */
  private static final int FEW_COLUMNS = 7;

  private final Numbers numbers;
  private final List<Object[]> rows;
  private final JTable table;

  /** A cell is text, a number or null. The parts stand above the table, after its title. */
  public TablePanel(Desk desk, String title, String fileName, Numbers numbers, Component... parts) {
    super(new BorderLayout(0, UIScale.scale(4)));
    this.numbers = numbers;
    rows = IntStream.range(0, numbers.rows()).mapToObj(numbers.row()).toList();
    table = Ui.named(new Grid(), title);
    TableRowSorter<TableModel> sorter = new TableRowSorter<>(table.getModel());
    table.setRowSorter(sorter);
    for (int column = 0; column < table.getColumnCount(); column++) {
      sorter.setComparator(column, order());
      layOut(column);
    }
    table.getTableHeader().setReorderingAllowed(false);
    table.setFillsViewportHeight(true);
    table.getActionMap().put("copy", Ui.action("Copy", this::copy));
    JButton copy = Ui.small(Ui.button("Copy", this::copy));
    copy.setToolTipText("Copies the selected rows, or else all, for a spreadsheet");
    JButton save =
        Ui.small(
            Ui.button("Save…", () -> Saving.ask(desk, fileName + ".csv", () -> shown()::write)));
    Toolbar heading = new Toolbar(Ui.heading(title));
    Arrays.stream(parts).forEach(heading::add);
    JScrollPane pane = new JScrollPane(table);
    pane.setBorder(BorderFactory.createEmptyBorder());
    // The heading, the rows, and a line for the scroll bar.
    pane.setPreferredSize(
        new Dimension(
            1,
            table.getTableHeader().getPreferredSize().height
                + (1 + Math.min(rows.size(), ROWS_ABOVE_A_PLOT)) * table.getRowHeight()));
    setOpaque(false);
    add(Ui.line(heading, copy, save), BorderLayout.NORTH);
    add(pane);
  }

  /** The selected row, counted as it was given. */
  public OptionalInt selected() {
    int row = table.getSelectedRow();
    return row < 0 ? OptionalInt.empty() : OptionalInt.of(table.convertRowIndexToModel(row));
  }

  public void select(int row) {
    table.changeSelection(table.convertRowIndexToView(row), 0, false, false);
  }

  public void onSelection(Runnable listener) {
    table.getSelectionModel().addListSelectionListener(event -> listener.run());
  }

  /** Hears of a double click on a row, counted as it was given. */
  public void onOpen(IntConsumer listener) {
    table.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseClicked(MouseEvent event) {
            if (event.getClickCount() == 2) {
              selected().ifPresent(listener);
            }
          }
        });
  }

  /** All rows, in the order in which they stand. */
  private Numbers shown() {
    List<Object[]> sorted =
        IntStream.range(0, rows.size())
            .map(table::convertRowIndexToModel)
            .mapToObj(rows::get)
            .toList();
    return new Numbers(numbers.header(), sorted.size(), sorted::get);
  }

  private void copy() {
    Numbers all = shown();
    String text =
        Stream.concat(
                Stream.<Object[]>of(all.header().toArray()),
                IntStream.range(0, all.rows())
                    .filter(row -> table.getSelectedRowCount() == 0 || table.isRowSelected(row))
                    .mapToObj(all.row()))
            .map(
                cells ->
                    Arrays.stream(cells)
                        .map(cell -> CsvTable.line(cell).replaceFirst("\n$", ""))
                        .collect(Collectors.joining("\t", "", "\n")))
            .collect(Collectors.joining());
    getToolkit().getSystemClipboard().setContents(new StringSelection(text), null);
  }

  /** The sorter itself deals with nulls. */
  private static Comparator<Object> order() {
    Comparator<String> words = Text.asPeopleCount();
    return (one, other) ->
        one instanceof Number first && other instanceof Number second
            ? Double.compare(first.doubleValue(), second.doubleValue())
            : words.compare(one.toString(), other.toString());
  }

  private void layOut(int index) {
    String name = numbers.header().get(index);
    List<Object> cells = rows.stream().map(row -> row[index]).filter(Objects::nonNull).toList();
    boolean numeric = cells.stream().allMatch(Number.class::isInstance);
    String pattern = numeric ? patternFor(name, cells) : "%.4g";
    Function<@Nullable Object, String> words = cell -> inWords(cell, pattern);
    int alignment = numeric ? SwingConstants.TRAILING : SwingConstants.LEADING;
    FontMetrics metrics = table.getFontMetrics(table.getFont());
    // Figures with fewer decimals than others stand back, so that the points line up.
    ToIntFunction<String> decimals =
        text -> numeric ? metrics.stringWidth(text.replaceFirst("^[^.e]*", "")) : 0;
    int mostDecimals =
        cells.stream().limit(SIZING_ROWS).map(words).mapToInt(decimals).max().orElse(0);
    ToIntFunction<String> indent = text -> Math.max(0, mostDecimals - decimals.applyAsInt(text));
    TableColumn column = table.getColumnModel().getColumn(index);
    DefaultTableCellRenderer plain = new DefaultTableCellRenderer();
    column.setCellRenderer(
        (own, cell, selected, focused, row, place) -> {
          plain.putClientProperty("html.disable", true);
          plain.getTableCellRendererComponent(own, words.apply(cell), selected, false, row, place);
          plain.setHorizontalAlignment(alignment);
          // The space keeps a text from being read as HTML.
          plain.setToolTipText(numeric || cell == null ? null : " " + words.apply(cell));
          plain.setBorder(
              BorderFactory.createEmptyBorder(
                  0, UIScale.scale(8), 0, UIScale.scale(8) + indent.applyAsInt(plain.getText())));
          return plain;
        });
    List<String> lines = linesOf(name);
    String heading =
        lines.stream()
            .map(line -> line.replace("&", "&amp;").replace("<", "&lt;"))
            .collect(
                Collectors.joining(
                    "<br>", "<html><div align=" + (numeric ? "right" : "left") + "><nobr>", ""));
    column.setHeaderRenderer(
        (own, text, selected, focused, row, place) -> {
          Component label =
              own.getTableHeader()
                  .getDefaultRenderer()
                  .getTableCellRendererComponent(own, heading, selected, focused, row, place);
          ((JLabel) label).setHorizontalAlignment(alignment);
          return label;
        });
    int widest =
        cells.stream()
            .limit(SIZING_ROWS)
            .map(words)
            .mapToInt(text -> metrics.stringWidth(text) + indent.applyAsInt(text))
            .max()
            .orElse(0);
    column.setPreferredWidth(
        Math.max(
            lines.stream().mapToInt(metrics::stringWidth).max().orElse(0) + UIScale.scale(24),
            Math.min(UIScale.scale(WIDEST_COLUMN), widest) + UIScale.scale(18)));
    // In a wide pane, a value must still stand near its row's name.
    column.setMaxWidth(Math.max(column.getPreferredWidth(), widest) + UIScale.scale(MOST_SLACK));
  }

  private static String inWords(@Nullable Object cell, String pattern) {
    // A measurement that was rounded to its error must not gain digits again.
    if (cell instanceof BigDecimal rounded && rounded.precision() <= MOST_ROUNDED_DIGITS) {
      return rounded.signum() != 0 && Math.abs(rounded.doubleValue()) < Ticks.LEAST_PLAIN
          ? Text.format("%." + (rounded.precision() - 1) + "e", rounded)
          : rounded.toPlainString();
    }
    if (cell instanceof Boolean yes) {
      return yes ? "yes" : "no";
    }
    return cell instanceof Number number
        ? Text.format(pattern, number.doubleValue())
        : Objects.toString(cell, "");
  }

  /** Breaks a heading at the space that is nearest its middle. */
  private List<String> linesOf(String name) {
    return IntStream.range(0, name.length())
        .filter(at -> name.charAt(at) == ' ' && numbers.header().size() > FEW_COLUMNS)
        .boxed()
        .min(Comparator.comparingInt(at -> Math.abs(2 * at - name.length())))
        .map(at -> List.of(name.substring(0, at), name.substring(at + 1)))
        .orElse(List.of(name));
  }

  /** One number of decimals for a whole column, so that its points line up. */
  private static String patternFor(String name, List<Object> cells) {
    if (cells.stream().allMatch(Integer.class::isInstance)) {
      return "%.0f";
    }
    double usual = Statistics.median(cells, cell -> Math.abs(((Number) cell).doubleValue()));
    if (name.contains("(dB")) {
      return "%.2f";
    }
    // A frequency is known to far more than four digits.
    if ((name.endsWith("(Hz)") && usual >= 1) || !(usual > 0)) {
      return "%.3f";
    }
    return usual < Ticks.LEAST_PLAIN
        ? "%.2e"
        : "%." + Math.max(0, Math.min(4, 3 - (int) Math.floor(Math.log10(usual)))) + "f";
  }

  /** It fills a wide pane, and scrolls sideways in a narrow one. */
  private final class Grid extends JTable {
    Grid() {
      super(new Cells());
      setAutoResizeMode(AUTO_RESIZE_OFF);
    }

    @Override
    public boolean getScrollableTracksViewportWidth() {
      return getParent() != null && getPreferredSize().width < getParent().getWidth();
    }
  }

  private final class Cells extends AbstractTableModel {
    @Override
    public int getRowCount() {
      return rows.size();
    }

    @Override
    public int getColumnCount() {
      return numbers.header().size();
    }

    @Override
    public String getColumnName(int column) {
      return numbers.header().get(column);
    }

    @Override
    public @Nullable Object getValueAt(int row, int column) {
      Object cell = rows.get(row)[column];
      return cell instanceof Double number && !Double.isFinite(number) ? null : cell;
    }
  }
}
