package org.monochord.viewer.window.controls;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.ScaledEmptyBorder;
import com.formdev.flatlaf.util.SystemInfo;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.LayoutManager;
import java.awt.RenderingHints;
import java.awt.event.ActionEvent;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.HierarchyEvent;
import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.AbstractAction;
import javax.swing.AbstractButton;
import javax.swing.Action;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.BoxLayout;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import javax.swing.ListCellRenderer;
import javax.swing.ScrollPaneConstants;
import javax.swing.SwingUtilities;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;

/** Makes the window's common parts. No text that they are given is read as HTML. */
public final class Ui {
  public static final int GAP = 8;

  private Ui() {}

  public static JLabel label(String text) {
    JLabel label = new JLabel();
    label.putClientProperty("html.disable", true);
    label.setText(text);
    return label;
  }

  public static JLabel muted(String text) {
    return styled(label(text), "muted");
  }

  public static JLabel heading(String text) {
    return styled(label(text), "heading");
  }

  public static JLabel section(String text) {
    return styled(label(text), "section");
  }

  public static Paragraph note(String text) {
    return styled(new Paragraph(text), "muted");
  }

  /** A warning, on a coloured ground. */
  public static JPanel warning(String text) {
    JPanel box = padded(styled(new JPanel(new BorderLayout()), "warning"), 5, 8);
    box.add(new Paragraph(text));
    return box;
  }

  /**
   * Gives a text a fixed number of lines, so that a change of it moves nothing. What is longer
   * scrolls.
   */
  public static JScrollPane lines(int count, Paragraph text) {
    JScrollPane pane = scrolling(new Form().with(text));

    pane.setPreferredSize(
        new Dimension(1, count * text.getFontMetrics(text.getFont()).getHeight()));
    return pane;
  }

  /** Gives a form the height that it needs, up to a number of lines. What is longer scrolls. */
  public static JScrollPane upTo(int lines, Form form) {
    JScrollPane pane = scrolling(form);
    form.addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentResized(ComponentEvent event) {
            int most = lines * form.getFontMetrics(form.getFont()).getHeight();
            pane.setPreferredSize(new Dimension(1, Math.min(most, form.getPreferredSize().height)));
            pane.getParent().revalidate();
          }
        });
    return pane;
  }

  /** Gives a part a style from {@code FlatLaf.properties}. */
  public static <T extends JComponent> T styled(T part, String style) {
    part.putClientProperty(FlatClientProperties.STYLE_CLASS, style);
    return part;
  }

  /** Names a part for screen readers. */
  public static <T extends JComponent> T named(T part, String name) {
    part.getAccessibleContext().setAccessibleName(name);
    return part;
  }

  public static Action action(String name, Runnable work) {
    return new AbstractAction(name) {
      @Override
      public void actionPerformed(ActionEvent event) {
        work.run();
      }
    };
  }

  /**
   * An action with a shortcut such as "menu shift O", where "menu" is Ctrl, or Command on a Mac.
   */
  public static Action action(String name, String shortcut, Runnable work) {
    Action action = action(name, work);
    action.putValue(
        Action.ACCELERATOR_KEY,
        KeyStroke.getKeyStroke(shortcut.replace("menu", SystemInfo.isMacOS ? "meta" : "control")));
    return action;
  }

  public static JButton button(String text, Runnable work) {
    return new JButton(action(text, work));
  }

  public static JButton primary(String text, Runnable work) {
    return styled(button(text, work), "primary");
  }

  /** Makes a button compact, and leaves the keyboard's focus where it is when it is clicked. */
  public static JButton small(JButton button) {
    button.setRequestFocusEnabled(false);
    return styled(button, "small");
  }

  /** Makes a button flat, and leaves the keyboard's focus where it is when it is clicked. */
  public static <T extends AbstractButton> T tool(T button) {
    button.putClientProperty(
        FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_TOOLBAR_BUTTON);
    button.setRequestFocusEnabled(false);
    return button;
  }

  public static JTextField field(String placeholder) {
    JTextField field = new JTextField(8);
    field.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, placeholder);
    // What is typed here must not also work the shortcuts of single keys.
    field.addKeyListener(
        new KeyAdapter() {
          @Override
          public void keyPressed(KeyEvent event) {
            char typed = event.getKeyChar();
            if (typed != KeyEvent.CHAR_UNDEFINED
                && !Character.isISOControl(typed)
                && !event.isControlDown()
                && !event.isMetaDown()
                && !event.isAltDown()) {
              event.consume();
            }
          }
        });
    return field;
  }

  /** Runs something after each change of a field's text. */
  public static void onTyping(JTextField field, Runnable work) {
    field
        .getDocument()
        .addDocumentListener(
            new DocumentListener() {
              @Override
              public void insertUpdate(DocumentEvent event) {
                work.run();
              }

              @Override
              public void removeUpdate(DocumentEvent event) {
                work.run();
              }

              @Override
              public void changedUpdate(DocumentEvent event) {
                work.run();
              }
            });
  }

  public static JCheckBox check(String text, boolean ticked, Runnable onChange) {
    JCheckBox box = new JCheckBox(text, ticked);
    box.setOpaque(false);
    box.setRequestFocusEnabled(false);
    box.addActionListener(event -> onChange.run());
    return box;
  }

  public static <T> ListCellRenderer<T> renderer(Function<T, String> text) {
    DefaultListCellRenderer cell = new DefaultListCellRenderer();
    cell.putClientProperty("html.disable", true);
    return (list, value, index, selected, focused) ->
        cell.getListCellRendererComponent(
            list, value == null ? "" : text.apply(value), index, selected, focused);
  }

  public static JPanel row(Component... parts) {
    JPanel row = clear(new FlowLayout(FlowLayout.LEADING, 0, 0));
    row.setLayout(new BoxLayout(row, BoxLayout.X_AXIS));
    for (Component part : parts) {
      if (row.getComponentCount() > 0) {
        row.add(Box.createHorizontalStrut(UIScale.scale(GAP)));
      }
      row.add(part);
    }
    return row;
  }

  /** A panel that lets the one behind it show. */
  public static JPanel clear(LayoutManager layout) {
    JPanel panel = new JPanel(layout);
    panel.setOpaque(false);
    return panel;
  }

  /** A panel with a middle that takes all the room, and gaps to whatever is added at its sides. */
  public static JPanel around(Component middle) {
    JPanel panel = clear(new BorderLayout(UIScale.scale(GAP), UIScale.scale(GAP)));
    panel.add(middle);
    return panel;
  }

  /** A part that takes all the room, and others after it on the same line. */
  public static JPanel line(Component wide, Component... after) {
    JPanel panel = around(wide);
    panel.add(row(after), BorderLayout.EAST);
    return panel;
  }

  public static JPanel card(Component content) {
    JPanel card =
        styled(new JPanel(new BorderLayout(UIScale.scale(GAP), UIScale.scale(GAP))), "card");
    card.add(content);
    return card;
  }

  /** A card of a fixed width, for the settings at the side of a view. */
  public static JPanel sidebar(Component content, int width) {
    JPanel card = card(content);
    card.setPreferredSize(UIScale.scale(new Dimension(width, 0)));
    return card;
  }

  public static <T extends JComponent> T padded(T part, int vertical, int horizontal) {
    part.setBorder(new ScaledEmptyBorder(vertical, horizontal, vertical, horizontal));
    return part;
  }

  /** Scrolls up and down only. */
  public static JScrollPane scrolling(Component content) {
    JScrollPane pane =
        new JScrollPane(
            content,
            ScrollPaneConstants.VERTICAL_SCROLLBAR_AS_NEEDED,
            ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
    pane.setBorder(BorderFactory.createEmptyBorder());
    pane.setOpaque(false);
    pane.getViewport().setOpaque(false);
    return pane;
  }

  /** What a view shows while it has nothing else: why, and what to do about it. */
  public static JPanel empty(String title, String advice, Component... buttons) {
    JPanel panel = clear(new GridBagLayout());
    GridBagConstraints place = new GridBagConstraints();
    place.gridx = 0;
    place.insets = UIScale.scale(new Insets(GAP, 0, 0, 0));
    Stream.of(section(title), muted(advice), row(buttons)).forEach(part -> panel.add(part, place));
    return panel;
  }

  /** Makes a part the only content of a container. */
  public static void fill(Container container, Component content) {
    if (content.getParent() != container || container.getComponentCount() != 1) {
      container.removeAll();
      container.add(content);
      // A part that was out of the window has missed any change of theme.
      SwingUtilities.updateComponentTreeUI(content);
      container.revalidate();
      container.repaint();
    }
  }

  /** Runs something each time a part comes into view or leaves it. */
  public static void onShowing(Component part, Runnable work) {
    part.addHierarchyListener(
        event -> {
          if ((event.getChangeFlags() & HierarchyEvent.SHOWING_CHANGED) != 0) {
            work.run();
          }
        });
  }

  /** A copy of a component's graphics that draws smoothly; dispose of it. */
  public static Graphics2D smooth(Graphics graphics) {
    Graphics2D g = (Graphics2D) graphics.create();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    g.setFont(Theme.font(-1));
    return g;
  }

  public static void drawCentred(Graphics2D g, String text, double x, double y) {
    FontMetrics metrics = g.getFontMetrics();
    g.drawString(
        text,
        (float) (x - metrics.stringWidth(text) / 2.0),
        (float) (y + (metrics.getAscent() - metrics.getDescent()) / 2.0));
  }

  public static String nameOf(Path path) {
    return Objects.toString(path.toAbsolutePath().normalize().getFileName(), path.toString());
  }
}
