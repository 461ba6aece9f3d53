package dev.fuzzysubstring.tools.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  private static final String TEXT = "Café prices\nrose “sharply”\nin May";

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsEveryEncodingAndLineEnd(String charset) throws IOException {
    for (String mark : charset.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        String text = TEXT.replace("\n", lineEnd);
        Path path =
            Files.write(folder.resolve("text"), (mark + text).getBytes(Charset.forName(charset)));
        TextFile file = TextFile.read(path, null, notes::add).orElseThrow();
        assertEquals(text, file.text());
        assertEquals(
            List.of(1L, 2L, 3L),
            Stream.of("Café", "rose", "May").map(word -> file.lineAt(text.indexOf(word))).toList());
      }
    }
    assertEquals(charset.startsWith("UTF"), notes.isEmpty());
  }

  @Test
  void damagedUtf8StaysUtf8WithANote() throws IOException {
    byte[] bytes = TEXT.getBytes(StandardCharsets.UTF_8);
    bytes[0] = (byte) 0xFF;
    assertEquals(
        "\uFFFD" + TEXT.substring(1),
        TextFile.read(Files.write(folder.resolve("text"), bytes), null, notes::add)
            .orElseThrow()
            .text());
    assertEquals(1, notes.size());
  }

  @Test
  void aStrayNulIsNeitherBinaryNorUtf16() throws IOException {
    for (String text : List.of("old\0 wall!", "old\0 wall", "caf\u00E9 wall" + "\0".repeat(4096))) {
      assertEquals(text, read("text", text.getBytes(StandardCharsets.UTF_8), null).text());
    }
    assertEquals(List.of(), notes);
  }

  @Test
  void aNamedOrDeclaredEncodingServesWhatIsNotUnicode() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    String text = "старая стена";
    for (Charset saved : List.of(cyrillic, StandardCharsets.UTF_8, StandardCharsets.UTF_16)) {
      assertEquals(text, read("text", text.getBytes(saved), cyrillic).text());
    }
    assertEquals(
        text,
        read("page", ("<?xml version='1.0' encoding='cp1251'?>" + text).getBytes(cyrillic), null)
            .text());
    assertEquals(List.of(), notes);
    read("text", text.getBytes(cyrillic), null);
    assertTrue(notes.get(0).endsWith("--encoding"), notes::toString);
  }

  @Test
  void aNamedEncodingLeavesTheOtherFilesOfAFolderAlone() throws IOException {
    Charset named = Charset.forName("windows-1251");
    String coloured = "\033[1mстарая стена";
    byte[] bytes = coloured.getBytes(StandardCharsets.UTF_8);
    assertEquals(coloured, read("log", bytes, named).text());
    for (String declared : List.of("ISO-8859-1", "us-ascii")) {
      byte[] page =
          ("<meta charset='" + declared + "'>" + TEXT).getBytes(Charset.forName("windows-1252"));
      assertEquals(TEXT, read("a.html", page, named).text());
    }
    assertEquals(List.of(), notes);
    bytes[0] = (byte) 0xFF;
    assertEquals("\uFFFD" + coloured.substring(1), read("log", bytes, named).text());
  }

  @Test
  void scansAndSubtitlesSayWhereTheirTextIs() throws IOException {
    String word = "<Page><String CONTENT='%s' HPOS='1' VPOS='1' WIDTH='1' HEIGHT='1'/></Page>";
    for (List<String> file :
        List.of(
            List.of("a.xml", word.formatted("old") + word.formatted("wall"), "page 2"),
            List.of("a.srt", "1\n01:02:03,900 --> 01:02:05,000\nwall", "at 1:02:03"),
            List.of("a.html", "<p>wall</p>", ""))) {
      TextFile read = read(file.get(0), file.get(1).getBytes(UTF_8), null);
      int start = read.text().indexOf("wall");
      assertEquals(file.get(2), read.wording().placeOf(start, start + 4));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-2022-JP", "Shift_JIS", "EUC-JP", "GB18030"})
  void japaneseIsReadAsDeclaredOrNamedAndElseHasANote(String name) throws IOException {
    Charset charset = Charset.forName(name);
    String text = "古い港の壁";
    assertEquals(text, read("text", text.getBytes(charset), charset).text());
    assertEquals(
        text,
        read("a.html", ("<meta charset=" + name + ">" + text).getBytes(charset), null).text());
    assertEquals(List.of(), notes);
    read("text", text.getBytes(charset), null);
    assertTrue(notes.get(0).endsWith("--encoding"), notes::toString);
  }

  @Test
  void separatorsAndOverstrikesAreText() throws IOException {
    String text = "a\u001Fb\u001Ec\bc".repeat(20);
    assertEquals(text, read("export", text.getBytes(StandardCharsets.UTF_8), null).text());
  }

  @Test
  void otherFormatsReadAsTheirWordsAndKeepTheirLines() throws IOException {
    Map<String, String> files =
        Map.of(
            "a.HTM",
            "<p class='x'>\n<b>café</b>\nwall",
            "a.xml",
            "<TextLine>\n<String CONTENT='caf&#233;'/>\n<String CONTENT='wall'/>",
            "b.xml",
            "<r>\n\n<a>caf<i>é</i></a><style>wall</style></r>",
            "c.xml",
            "<alto><Description>x</Description><String"
                + " CONTENT='caf'><ALTERNATIVE>y</ALTERNATIVE></String><HYP/>\n"
                + "<String CONTENT='é'/>\n"
                + "<String CONTENT='wall'/>",
            "b.json",
            "\n[\"café\nwall\"]",
            "no-suffix",
            "1\n00:00:01,000 --> 00:00:02,000\ncafé wall",
            "a.json",
            "{\"n\": 1,\n\"text\":\n\"caf\\u00e9\\nwall\"}",
            "a.jsonl",
            "{\"t\": \"café\"}\n\n{\"t\": [\"wall\",]} // by hand\n");
    for (Map.Entry<String, String> entry : files.entrySet()) {
      TextFile file = read(entry.getKey(), entry.getValue().getBytes(StandardCharsets.UTF_8), null);
      assertEquals("café wall", file.text().strip().replaceAll("\\s+", " "), entry.getKey());
      assertEquals(3, file.lineAt(file.text().indexOf("wall")), entry.getKey());
      assertEquals(3, file.lineAt(file.text().indexOf("wall") - 1), entry.getKey());
    }
    assertEquals(List.of(), notes);
    assertEquals("{\"cut", read("b.json", "{\"cut".getBytes(StandardCharsets.UTF_8), null).text());
    assertEquals(1, notes.size());
  }

  @Test
  void theCompactTextKeepsLineEndsButNoIndents() throws IOException {
    byte[] bytes = "a  b\u00AD\r\n\r\n\t c d".getBytes(StandardCharsets.UTF_8);
    assertEquals("a b\u00AD\nc d", read("a.txt", bytes, null).compactText());
  }

  private TextFile read(String name, byte[] bytes, Charset encoding) throws IOException {
    return TextFile.read(Files.write(folder.resolve(name), bytes), encoding, notes::add)
        .orElseThrow();
  }

  @Test
  void skipsBinaryFilesWithANote() throws IOException {
    byte[] bytes = new byte[4096];
    new Random(1).nextBytes(bytes);
    assertEquals(
        Optional.empty(),
        TextFile.read(Files.write(folder.resolve("image"), bytes), null, notes::add));
    assertEquals(List.of("Skipped " + folder.resolve("image") + ": it is not text"), notes);
  }

  @Test
  void listsFoldersWithoutWhatIsHidden() throws IOException {
    for (String name : List.of("b.txt", "sub/a.txt", ".git/config", ".hidden")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), "text");
    }
    assertEquals(
        List.of(folder.resolve("b.txt"), folder.resolve("sub/a.txt")),
        TextFile.list(folder, notes::add));
    assertEquals(
        List.of(folder.resolve(".git/config")), TextFile.list(folder.resolve(".git"), notes::add));
    assertThrows(IOException.class, () -> TextFile.list(folder.resolve("missing"), notes::add));
  }

  @Test
  void aFileThatCannotBeSearchedIsRefusedForItsOwnReason() throws IOException {
    Map<String, String> reasons =
        Map.of(
            "x".repeat(21 << 20),
            "over 20 MB",
            "%PDF-1.4\n1 0 obj\n<< /Type /Catalog >>\nendobj",
            "a PDF",
            "\uFEFF \r\n",
            "empty",
            "",
            "empty");
    for (Map.Entry<String, String> file : reasons.entrySet()) {
      String path = Files.writeString(folder.resolve("file"), file.getKey()).toString();
      notes.clear();
      var error =
          assertThrows(IOException.class, () -> TextFile.readAll(List.of(path), null, notes::add));
      assertEquals("Every file was skipped, so there is nothing to search.", error.getMessage());
      assertEquals(1, notes.size());
      assertTrue(notes.get(0).contains("it is " + file.getValue()), notes::toString);
    }
  }
}
