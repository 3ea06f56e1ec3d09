package org.mcvideo.xdms.bulk;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.usage.registry.UsageRegistry;

/** Stores one profile for each row of a spreadsheet. */
public final class Provisioner {
  private final Path csv;
  private final ProfileTemplate template;
  private final Spreadsheet sheet;

  /** Reads both files, so that their faults show with no server at hand. */
  public Provisioner(Path template, Path csv, Optional<Charset> encoding) {
    this.csv = csv;
    this.template = ProfileTemplate.read(template);
    sheet = Spreadsheet.read(csv, encoding, this.template.columns());
  }

  public void provision(Server server, Settings settings, Report report) {
    Uploader uploader = new Uploader(server, UsageRegistry.configured(settings), report);
    Batch.run(
        "Profiles",
        sheet.rows().stream()
            .map(
                row ->
                    uploader.byContent(
                        csv + ", row " + row.number(),
                        "index",
                        () -> XmlFile.of(template.fill(sheet, row), settings.limits()))),
        report);
  }
}
