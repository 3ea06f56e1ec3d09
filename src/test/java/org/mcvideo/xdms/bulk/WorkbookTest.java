package org.mcvideo.xdms.bulk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcvideo.xdms.bulk.Xlsx.row;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcvideo.xdms.bulk.sheet.SheetFile;
import org.mcvideo.xdms.bulk.sheet.Spreadsheet;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.xcap.Refusal;

class WorkbookTest {
  private static final String HEADER = row("XUI", "Call sign");
  private static final String CLEAN = HEADER + row("tel:1", "Medic 4") + row("tel:2", "");
  private static final String OLE = "\320\317\21\340\241\261\32\341";

  static Stream<byte[]> savings() {
    return Stream.of(
        Xlsx.of(CLEAN),
        Xlsx.of(row("Station 7") + "<row/>" + CLEAN + row("", " ")),
        Xlsx.of(
            row("", " call_sign", "xui ")
                + row("", "Medic\u00A04 ", "tel:1", "a note")
                + row("", "", "tel:2")),
        Xlsx.of(HEADER + row("tel:1", "<c t='s'><v>0</v></c>") + HEADER + row("tel:2")),
        Xlsx.of(
            HEADER
                + row("tel:1", "<c t='str'><f>A1</f><v>Medic 4</v></c>")
                + row("tel:2", "<c t='str'><f>A1</f><v/></c>")),
        new Xlsx()
            .sheet("Notes", "visible", row("Read me"))
            .sheet("Old", "hidden", HEADER + row("tel:9", "x"))
            .sheet("Crew", "visible", CLEAN)
            .bytes());
  }

  @ParameterizedTest
  @MethodSource("savings")
  void eachWayOfSavingGivesTheCleanRows(byte[] workbook) {
    assertThat(cells(read(workbook, Optional.empty())))
        .containsExactly("tel:1", "Medic 4", "tel:2", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      <c><v>7.0</v></c>                         | 7
      <c><v>1.5550102E10</v></c>                | 15550102000
      <c><v>0.30000000000000004</v></c>         | 0.3
      <c s="2"><v>7</v></c>                     | 007
      <c t="b"><v>0</v></c>                     | false
      <c s="1"><v>45323</v></c>                 | 2024-02-01
      <c s="3"><v>45323.5</v></c>               | 2024-02-01T12:00:00
      <c><f>3+4</f><v>7</v></c>                 | 7
      <c t="b"><f>1=1</f><v>1</v></c>           | true
      Medic_x0020_4                             | Medic 4
      """)
  void aCellGivesItsValue(String cell, String text) {
    assertThat(cells(withCell(cell))).containsExactly("tel:1", text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      <c t="e"><v>#N/A</v></c>                  | #N/A, the error of a formula
      <c t="e"><f>1/0</f><v>#DIV/0!</v></c>     | #DIV/0!, the error of a formula
      <c><f>3+4</f></c>                         | no saved result
      <c><f>3+4</f><v/></c>                     | no saved result
      <c><v>1234567890123456000</v></c>         | rounded
      <c><v>1E999999999</v></c>                 | rounded
      """)
  void aCellThatCannotBeReliedOnRefusesItsRowWhereItIsUsed(String cell, String cause) {
    Spreadsheet sheet = withCell(cell);
    assertThat(sheet.cell(sheet.rows().get(0), "xui")).isEqualTo("tel:1");
    assertThatThrownBy(() -> cells(sheet)).isInstanceOf(Refusal.class).hasMessageContaining(cause);
  }

  @Test
  void aRowOfUncalculatedFormulasIsNotTakenForAnEmptyOne() {
    Spreadsheet sheet = read(Xlsx.of(CLEAN + row("<c><f>A1</f><v/></c>")), Optional.empty());
    assertThatThrownBy(() -> cells(sheet)).hasMessageContaining("xui is a formula with no saved");
  }

  static Stream<Arguments> unreadable() {
    String encrypted = OLE + new String("EncryptedPackage".getBytes(UTF_16LE), ISO_8859_1);
    return Stream.of(
        Arguments.of("(.xls)", OLE.getBytes(ISO_8859_1)),
        Arguments.of("encrypted", encrypted.getBytes(ISO_8859_1)),
        Arguments.of("(.ods)", Xlsx.zip(Map.of("content.xml", "<a/>"))),
        Arguments.of("(.xlsb)", Xlsx.zip(Map.of("xl/workbook.bin", ""))),
        Arguments.of("no ordinary workbook", Xlsx.zip(Map.of("users.csv", "xui"))),
        Arguments.of("damaged", Arrays.copyOf(Xlsx.of(CLEAN), 300)),
        Arguments.of("unpacks to more", Xlsx.of(CLEAN + " ".repeat(2 << 20))),
        Arguments.of(
            "unpacks to more", Xlsx.of(CLEAN + row("<c r='XFD9'><v>1</v></c>").repeat(99))),
        Arguments.of("outside every sheet", Xlsx.of(row("<c r='ZZZZZZ1'/>"))),
        Arguments.of("text that is missing", Xlsx.of(row("<c t='s'><v>2000000000</v></c>"))),
        Arguments.of("no column 'call-sign'", Xlsx.of(row("XUI") + row("tel:1"))));
  }

  @ParameterizedTest
  @MethodSource("unreadable")
  void aFileThatCannotBeReadNamesTheCause(String cause, byte[] file) {
    assertThatThrownBy(() -> read(file, Optional.empty()))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void ofTwoSheetsThatFitOneMustBeNamed() {
    byte[] both =
        new Xlsx()
            .sheet("Day", "visible", CLEAN)
            .sheet("Night", "visible", HEADER + row("tel:3", "N"))
            .bytes();
    assertThatThrownBy(() -> read(both, Optional.empty()))
        .hasMessageContaining("'Day', 'Night'; name one");
    assertThatThrownBy(() -> read(both, Optional.of("Dusk")))
        .hasMessageContaining("it has 'Day', 'Night'");
    assertThat(cells(read(both, Optional.of("night")))).containsExactly("tel:3", "N");
  }

  private static Spreadsheet withCell(String cell) {
    return read(Xlsx.of(HEADER + row("tel:1", cell)), Optional.empty());
  }

  private static Spreadsheet read(byte[] file, Optional<String> sheet) {
    return Spreadsheet.read(
        new SheetFile("crew", file, Optional.empty(), sheet, 1 << 20), Set.of("xui", "call-sign"));
  }

  private static List<String> cells(Spreadsheet sheet) {
    return sheet.rows().stream()
        .flatMap(row -> Stream.of(sheet.cell(row, "xui"), sheet.cell(row, "call-sign")))
        .toList();
  }
}
