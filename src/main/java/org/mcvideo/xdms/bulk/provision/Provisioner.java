package org.mcvideo.xdms.bulk.provision;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mcvideo.xdms.bulk.batch.Batch;
import org.mcvideo.xdms.bulk.batch.Destination;
import org.mcvideo.xdms.bulk.batch.Outcomes;
import org.mcvideo.xdms.bulk.batch.Uploader;
import org.mcvideo.xdms.bulk.batch.XmlFile;
import org.mcvideo.xdms.bulk.sheet.Row;
import org.mcvideo.xdms.bulk.sheet.SheetFile;
import org.mcvideo.xdms.bulk.sheet.Spreadsheet;
import org.mcvideo.xdms.config.Limits;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.xml.XmlText;

/** Stores one profile for each row of a spreadsheet. */
public final class Provisioner {
  private static final int MOST_SHOWN = 5;

  private final ProfileTemplate template;
  private final Set<String> columns;
  private final Spreadsheet sheet;

  /** Reads the spreadsheet, so that its faults show with no server at hand. */
  public Provisioner(ProfileTemplate template, SheetFile file) {
    this.template = template;
    columns = template.columns();
    sheet = Spreadsheet.read(file, columns);
  }

  public List<Row> rows() {
    return sheet.rows();
  }

  /** What a row is called in its outcomes. */
  public String source(Row row) {
    return sheet.name() + ", row " + row.number();
  }

  public void provision(
      Destination destination, Settings settings, Uploader.Options options, Outcomes outcomes) {
    Uploader uploader = new Uploader(destination, settings, options, outcomes);
    List<String> unused =
        sheet.header().stream()
            .filter(column -> !column.isEmpty() && !columns.contains(column))
            .map(XmlText::quote)
            .toList();
    if (!unused.isEmpty()) {
      outcomes.note(
          "The template does not use these columns, so they change nothing: "
              + String.join(", ", unused));
    }
    if (!options.strict()) {
      columns.forEach(column -> warnOfDoubtfulCells(column, outcomes));
    }
    Batch.run(
        "Profiles",
        sheet.rows().stream()
            .map(
                row ->
                    uploader.row(
                        source(row), () -> fill(row, options.strict(), settings.limits()))),
        outcomes);
  }

  private XmlFile fill(Row row, boolean strict, Limits limits) {
    byte[] profile = template.fill(column -> sheet.cell(row, column));
    for (String column : strict ? columns : Set.<String>of()) {
      String cell = sheet.cell(row, column);
      Optional<String> doubt = template.doubt(column, cell);
      if (doubt.isPresent()) {
        throw Uploader.strictRefusal(
            column + " is " + XmlText.quote(cell) + ", and " + doubt.get());
      }
    }
    return XmlFile.of(profile, limits);
  }

  private void warnOfDoubtfulCells(String column, Outcomes outcomes) {
    int at = sheet.header().indexOf(column);
    Map<String, List<String>> cellsByDoubt = new LinkedHashMap<>();
    for (Row row : sheet.rows()) {
      if (at < row.cells().size()) {
        String cell = row.cells().get(at);
        template
            .doubt(column, cell)
            .ifPresent(
                doubt ->
                    cellsByDoubt
                        .computeIfAbsent(doubt, first -> new ArrayList<>())
                        .add(XmlText.quote(cell) + " in row " + row.number()));
      }
    }
    cellsByDoubt.forEach(
        (doubt, cells) ->
            outcomes.warn(
                sheet.name() + ", column " + XmlText.quote(column),
                doubt
                    + ": "
                    + String.join(", ", cells.subList(0, Math.min(cells.size(), MOST_SHOWN)))
                    + (cells.size() > MOST_SHOWN
                        ? ", and " + (cells.size() - MOST_SHOWN) + " more"
                        : "")));
  }
}
