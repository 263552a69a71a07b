package io.loadcast.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Makes the containers that the reader opens. */
final class Packed {
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String LINKS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  private Packed() {}

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static byte[] zip(Map<String, String> entries) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (Map.Entry<String, String> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue().getBytes(UTF_8));
      }
    }
    return packed.toByteArray();
  }

  /**
   * A workbook of sheets named Sheet1 and on, each given as lines of cells with commas between. A
   * number may start with a format: d for a date, t for a date and time, or h for a time of day. A
   * cell that starts with iso is of the type that holds ISO 8601.
   */
  static byte[] xlsx(boolean from1904, String... sheets) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder names = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 1; i <= sheets.length; i++) {
      names.append("<sheet name='Sheet#' sheetId='#' r:id='s#'/>".replace("#", "" + i));
      links.append(
          ("<Relationship Id='s#' Type='" + LINKS + "/worksheet' Target='worksheets/sheet#.xml'/>")
              .replace("#", "" + i));
      parts.put("xl/worksheets/sheet" + i + ".xml", sheet(sheets[i - 1]));
    }
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/workbook.xml' ContentType='%ssheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='%<sstyles+xml'/></Types>"
            .formatted(TYPE));
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns='%s' xmlns:r='%s'><workbookPr date1904='%s'/><sheets>%s</sheets></workbook>"
            .formatted(MAIN, LINKS, from1904 ? 1 : 0, names));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='yyyy\\-mm\\-dd hh:mm'/><numFmt numFmtId='165' formatCode='0.0 \"MWh\"'/></numFmts>"
            + "<cellXfs><xf numFmtId='165'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='20'/></cellXfs></styleSheet>");
    return zip(parts);
  }

  private static String sheet(String table) {
    StringBuilder xml = new StringBuilder("<worksheet xmlns='" + MAIN + "'><sheetData>");
    int row = 0;
    for (String line : table.lines().toList()) {
      xml.append("<row r='").append(++row).append("'>");
      char column = 'A';
      for (String cell : line.split(",")) {
        String place = "" + column++ + row;
        xml.append(
            cell.startsWith("iso")
                ? "<c r='%s' s='2' t='d'><v>%s</v></c>".formatted(place, cell.substring(3))
                : cell.matches("[dth]?[\\d.]+")
                    ? "<c r='%s' s='%d'><v>%s</v></c>"
                        .formatted(
                            place, 1 + "dth".indexOf(cell.charAt(0)), cell.replaceAll("[dth]", ""))
                    : "<c r='%s' t='inlineStr'><is><t>%s</t></is></c>".formatted(place, cell));
      }
      xml.append("</row>");
    }
    return xml + "</sheetData></worksheet>";
  }
}
