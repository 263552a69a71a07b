package io.loadcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loadcast.core.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A command line with each {@code @FILE} replaced by the words in that file.
 *
 * <p>Picocli can do this too, but only after the command is known, in the platform's encoding, with
 * a Windows path's backslashes taken as escapes, and passing over a missing file in silence.
 *
 * @param files the files that were read, which no output may overwrite
 */
record Arguments(List<String> words, List<Path> files) {
  private static final int MOST_BYTES = 1 << 20;

  static Arguments expand(List<String> given) {
    List<String> words = new ArrayList<>();
    List<Path> files = new ArrayList<>();
    for (String word : given) {
      if (word.startsWith("@@")) {
        words.add(word.substring(1));
      } else if (word.startsWith("@") && word.length() > 1) {
        List<String> lines = text(word).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
          split(lines.get(i), word + ", line " + (i + 1), words);
        }
        files.add(Path.of(word.substring(1)));
      } else {
        words.add(word);
      }
    }
    return new Arguments(words, files);
  }

  private static String text(String argument) {
    try (InputStream in = Files.newInputStream(Path.of(argument.substring(1)))) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new InputException(
            argument + ": this is too long for a file of options. If it is data, leave out the @.");
      }
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString().replace("\uFEFF", "");
    } catch (NoSuchFileException | InvalidPathException e) {
      throw new InputException(
          argument + ": no such file of options. To pass the word itself, write @" + argument + ".",
          e);
    } catch (CharacterCodingException e) {
      throw new InputException(argument + ": this is not text in UTF-8. Save it as that.", e);
    } catch (IOException e) {
      throw new InputException(
          argument + ": it cannot be read. Check that it is a file, and its permissions.", e);
    }
  }

  /** Splits at spaces outside quotes, up to a word that starts with {@code #}. */
  private static void split(String line, String place, List<String> words) {
    int at = 0;
    while (at < line.length() && line.charAt(at) != '#') {
      if (Character.isWhitespace(line.charAt(at)) || line.substring(at).strip().equals("\\")) {
        at++;
        continue;
      }
      StringBuilder word = new StringBuilder();
      for (; at < line.length() && !Character.isWhitespace(line.charAt(at)); at++) {
        char c = line.charAt(at);
        if (c != '"' && c != '\'') {
          word.append(c);
          continue;
        }
        int end = line.indexOf(c, at + 1);
        if (end < 0) {
          throw new InputException(
              place
                  + ": the quote "
                  + c
                  + " is never closed. Close it, or put it in the other kind.");
        }
        word.append(line, at + 1, end);
        at = end;
      }
      words.add(word.toString());
    }
  }
}
