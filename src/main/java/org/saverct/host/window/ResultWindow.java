package org.saverct.host.window;

import ij.WindowManager;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JComboBox;
import javax.swing.JFrame;
import javax.swing.JScrollPane;
import javax.swing.JSlider;
import javax.swing.JSplitPane;
import javax.swing.JTabbedPane;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.table.DefaultTableCellRenderer;
import org.saverct.command.Results;
import org.saverct.command.SaverCommand;
import org.saverct.experiment.StudyStatistics;
import org.saverct.experiment.Summary;
import org.saverct.io.Figure;
import org.saverct.io.Row;
import org.saverct.report.Verdict;

/** All of a comparison or a study in one window, with the verdict on top. */
public final class ResultWindow {
  private static final Color RED = new Color(0xB00020);
  private static final int WIDTH = 1300;
  private static final int HEIGHT = 700;

  private ResultWindow() {}

  /** For a command that has run and has statistics. Any thread may call it. */
  public static void open(SaverCommand command) {
    EventQueue.invokeLater(() -> show(command));
  }

  private static void show(SaverCommand command) {
    Results results = command.results();
    List<String> titles = results.statistics().get().titles();
    JFrame frame =
        new JFrame(
            command.label()
                + ": "
                + (titles.size() == 1 ? titles.get(0) : titles.size() + " images"));
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    frame.setSize(Math.min(WIDTH, screen.width), Math.min(HEIGHT, screen.height));
    frame.add(verdict(results), BorderLayout.NORTH);
    frame.add(body(results, frame.getWidth()));
    frame.add(new ResultButtons(command).panel, BorderLayout.SOUTH);
    frame.setDefaultCloseOperation(JFrame.DISPOSE_ON_CLOSE);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosed(WindowEvent event) {
            WindowManager.removeWindow(frame);
            dismantle(frame.getContentPane());
          }
        });
    frame.setLocationRelativeTo(null);
    WindowManager.addWindow(frame);
    frame.setVisible(true);
  }

  /** AWT holds on to a closed window's last focus owner, which must not lead to the results. */
  private static void dismantle(Component part) {
    if (part instanceof AbstractButton) {
      AbstractButton button = (AbstractButton) part;
      Stream.of(button.getActionListeners()).forEach(button::removeActionListener);
      button.setComponentPopupMenu(null);
    } else if (part instanceof JComboBox) {
      JComboBox<?> choice = (JComboBox<?>) part;
      Stream.of(choice.getActionListeners()).forEach(choice::removeActionListener);
    } else if (part instanceof JSlider) {
      JSlider slider = (JSlider) part;
      Stream.of(slider.getChangeListeners()).forEach(slider::removeChangeListener);
    } else if (part instanceof Container) {
      Component[] children = ((Container) part).getComponents();
      ((Container) part).removeAll();
      Stream.of(children).forEach(ResultWindow::dismantle);
    }
  }

  private static Component verdict(Results results) {
    StudyStatistics statistics = results.statistics().get();
    List<List<Summary>> rankings = statistics.rankings();
    String finding = new Verdict(statistics, rankings.get(0)).text();
    Box box = Box.createVerticalBox();
    box.setBorder(BorderFactory.createEmptyBorder(6, 8, 6, 8));
    results.warning().ifPresent(line -> headline(box, line).setForeground(RED));
    if (!results.failures().isEmpty()) {
      headline(box, results.failures().size() + " of the inputs could not be used: see Notes.")
          .setForeground(RED);
    }
    String condition = rankings.get(0).get(0).arm().condition();
    headline(
        box,
        (rankings.size() == 1 ? "" : "At " + condition + " (see Summary for all): ") + finding);
    statistics
        .caveat()
        .map(line -> headline(box, line))
        .ifPresent(area -> area.setFont(area.getFont().deriveFont(Font.PLAIN, 12f)));
    return box;
  }

  private static JTextArea headline(Box box, String text) {
    JTextArea area = text(text, true);
    area.setOpaque(false);
    area.setFocusable(false);
    area.setFont(area.getFont().deriveFont(Font.BOLD, 14f));
    box.add(area);
    return area;
  }

  private static Component body(Results results, int width) {
    JTabbedPane plots = new JTabbedPane(JTabbedPane.TOP, JTabbedPane.SCROLL_TAB_LAYOUT);
    JSplitPane body = new JSplitPane();
    if (results.comparison().isPresent()) {
      ComparisonPanel comparison =
          new ComparisonPanel(
              new ComparisonModel(results.comparison().get()),
              results.figures().stream()
                  .filter(figure -> figure.name().equals("ssim-curves"))
                  .findFirst()
                  .get()
                  .chart());
      JSplitPane right =
          new JSplitPane(JSplitPane.VERTICAL_SPLIT, comparison.plot, tables(results));
      right.setDividerLocation(340);
      body.setLeftComponent(comparison.panel);
      body.setRightComponent(right);
    } else {
      for (Figure figure : results.figures()) {
        plots.addTab(figure.name(), new PlotPanel(() -> figure, (graphics, plot) -> {}));
      }
      body.setLeftComponent(plots);
      body.setRightComponent(tables(results));
    }
    body.setResizeWeight(0.6);
    body.setDividerLocation(width * 4 / 7);
    return body;
  }

  private static Component tables(Results results) {
    JTextArea summary = text(results.summary(), false);
    summary.setFont(new Font(Font.MONOSPACED, Font.PLAIN, 11));
    String notes =
        Stream.concat(results.failures().stream(), results.notices().stream())
            .collect(Collectors.joining("\n"));
    JTabbedPane tabs = new JTabbedPane();
    tabs.addTab("Summary", new JScrollPane(summary));
    tabs.addTab("Table", new JScrollPane(table(results.table())));
    tabs.addTab("Notes", new JScrollPane(text(notes, true)));
    return tabs;
  }

  private static JTable table(List<Row> rows) {
    JTable table =
        new JTable(
            rows.stream().map(row -> row.cells().toArray()).toArray(Object[][]::new),
            rows.get(0).columns().toArray());
    DefaultTableCellRenderer plain = new DefaultTableCellRenderer();
    // A cell may hold a file's name.
    plain.putClientProperty("html.disable", true);
    table.setDefaultRenderer(Object.class, plain);
    table.setDefaultEditor(Object.class, null);
    table.setAutoResizeMode(JTable.AUTO_RESIZE_OFF);
    return table;
  }

  private static JTextArea text(String text, boolean wrapped) {
    JTextArea area = new JTextArea(text);
    area.setEditable(false);
    area.setLineWrap(wrapped);
    area.setWrapStyleWord(true);
    return area;
  }
}
