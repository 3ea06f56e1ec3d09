package org.mcvideo.xdms.bulk;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.mcvideo.xdms.client.Server;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.xml.XmlText;

/** Stores one profile for each row of a spreadsheet. */
public final class Provisioner {
  private static final int MOST_SHOWN = 5;

  private final Path csv;
  private final ProfileTemplate template;
  private final Spreadsheet sheet;

  /** Reads both files, so that their faults show with no server at hand. */
  public Provisioner(Path template, Path csv, Optional<Charset> encoding) {
    this.csv = csv;
    this.template = ProfileTemplate.read(template);
    sheet = Spreadsheet.read(csv, encoding, this.template.columns());
  }

  public void provision(Server server, Settings settings, Uploader.Options options, Report report) {
    Uploader uploader = new Uploader(server, settings, options, report);
    List<String> unused =
        sheet.header().stream()
            .filter(column -> !column.isEmpty() && !template.columns().contains(column))
            .map(XmlText::quote)
            .toList();
    if (!unused.isEmpty()) {
      report.note(
          "The template does not use these columns, so they change nothing: "
              + String.join(", ", unused));
    }
    if (!options.strict()) {
      template.conditions().forEach(column -> warnOfUnclearCells(column, report));
    }
    Batch.run(
        "Profiles",
        sheet.rows().stream()
            .map(
                row ->
                    uploader.row(
                        csv + ", row " + row.number(),
                        () -> XmlFile.of(fill(row, options.strict()), settings.limits()))),
        report);
  }

  private byte[] fill(Spreadsheet.Row row, boolean strict) {
    byte[] profile = template.fill(sheet, row);
    for (String column : template.conditions()) {
      if (strict && sheet.isUnclear(row, column)) {
        throw Uploader.strictRefusal(
            column
                + " is "
                + XmlText.quote(sheet.cell(row, column))
                + ", which is neither yes nor no");
      }
    }
    return profile;
  }

  private void warnOfUnclearCells(String column, Report report) {
    int at = sheet.header().indexOf(column);
    List<String> unclear =
        sheet.rows().stream()
            .filter(row -> sheet.isUnclear(row, column))
            .map(row -> XmlText.quote(row.cells().get(at)) + " in row " + row.number())
            .toList();
    if (!unclear.isEmpty()) {
      report.warn(
          csv + ", column " + XmlText.quote(column),
          "text that is neither yes nor no counts as yes: "
              + String.join(", ", unclear.subList(0, Math.min(unclear.size(), MOST_SHOWN)))
              + (unclear.size() > MOST_SHOWN
                  ? ", and " + (unclear.size() - MOST_SHOWN) + " more"
                  : ""));
    }
  }
}
