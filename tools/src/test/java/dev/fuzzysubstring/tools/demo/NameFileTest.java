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
import java.text.Normalizer;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameFileTest {
  private static final List<String> NAMES = List.of("Ada Templeton", "Zoë \"Z\" Müller, Jr.");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
"""
          list.txt | | Ada Templeton~~ Zoë "Z"   Müller, Jr. ~Ada Templeton~---
          list.txt | | ~Names:~Ada Templeton~Zoë "Z" Müller, Jr.~
          list.csv | | id,Name,born~1,Ada Templeton,1870~,,~2,"Zoë ""Z"" Müller, Jr.",1880~3
          list.CSV | | 1;Ada Templeton~2;Zoë "Z" Müller, Jr.
          list.csv | | sep=;~"town";"full name"~Ely;"Ada~Templeton"~Rye;Zoë "Z" Müller, Jr.
          list.txt | | Surname\tFirst name~Templeton\tAda~Müller, Jr.\tZoë "Z"
          list.txt | größe | Ort;Größe~Ely;Ada Templeton~Rye;Zoë "Z" Müller, Jr.
          list.csv | | Our list, as of May~# made by a program; do not edit~~id,name,born~1,Ada Templeton,1870~2,"Zoë ""Z"" Müller, Jr.",1880
list.csv | | Names;;~;;~id;Name;born~1;Ada Templeton;1870~2;"Zoë ""Z"" Müller, Jr.";1880
list.csv | | Names~Rye,Ada Templeton~Ely,"Zoë ""Z"" Müller, Jr."
list.csv | | id,Name,,Dates~,First,Last,born~1,Ada,Templeton,1870~2,"Zoë ""Z\""","Müller, Jr.",1880
list.csv | | id,name,born~number,text,year~1,Ada Templeton,1870~2,"Zoë ""Z"" Müller, Jr.",1880
list.csv | | congress,chamber,bioname,born~64,Senate,Ada Templeton,1870~64,Senate,"Zoë ""Z"" Müller, Jr.",1880
list.csv | | Members~nr,Ort,Mitglied~1,Ely,Ada Templeton~2,Rye,"Zoë ""Z"" Müller, Jr."
list.csv | who | A title~id,town,who~1,New Ross,Ada Templeton~2,Old Sarum,"Zoë ""Z"" Müller, Jr."
list.csv | 3 | A title~id,town,who~1,New Ross,Ada Templeton~2,Old Sarum,"Zoë ""Z"" Müller, Jr."
list.md | | ^^^csv~id,name~1,Ada Templeton~2,"Zoë ""Z"" Müller, Jr."~^^^
list.txt | | ^^^~# checked~Ada Templeton~Zoë "Z" Müller, Jr.~^^^
list.md | | ¦ id ¦ Name ¦~¦---¦:--¦~¦ 1 ¦ Ada Templeton ¦~¦ 2 ¦ Zoë "Z" Müller, Jr. ¦
list.csv | 2 | Ely;Ada Templeton~Rye;Zoë "Z" Müller, Jr.
""")
  void theNamesAreTheSameHoweverTheyWereSaved(String file, String column, String lines)
      throws IOException {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      String text = lines.replace("~", lineEnd).replace('^', '`').replace('¦', '|');
      for (byte[] bytes :
          List.of(
              text.getBytes(UTF_8),
              ("\uFEFF" + text).getBytes(UTF_8),
              Normalizer.normalize(text, Normalizer.Form.NFD).getBytes(UTF_8),
              text.getBytes(StandardCharsets.UTF_16),
              text.getBytes(StandardCharsets.UTF_16LE),
              text.getBytes(Charset.forName("windows-1252")))) {
        assertEquals(
            NAMES,
            NameFile.read(Files.write(folder.resolve(file), bytes), column, null, note -> {}));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          | name | no names
          | "Ada | never closed
          who | name,town | no column "who"; the first row has [name, town]
          3 | name,town | no column "3"
          | town,who~New Ross,Ada Templeton~Old Sarum,Ann Lee | --column HEADING
          | 1,2~3,4 | --column HEADING
          """)
  void whatCannotBeReadIsRefused(String column, String text, String reason) throws IOException {
    Path file = Files.writeString(folder.resolve("list.csv"), text.replace("~", "\n"));
    String message =
        assertThrows(IOException.class, () -> NameFile.read(file, column, null, note -> {}))
            .getMessage();
    assertTrue(message.contains(reason), message);
  }
}
