package org.mcvideo.xdms.cli.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.config.Secret;
import org.mcvideo.xdms.config.SetupException;

/** Gets a password, never from an argument, which other users could see. */
public final class PasswordInput {
  private PasswordInput() {}

  /** A new one, which is typed twice. */
  public static Secret read(@Nullable Path file) {
    return read(file, PasswordInput::ask);
  }

  public static Secret readExisting(@Nullable Path file, String name) {
    return read(
        file,
        console -> {
          char[] typed = console.readPassword("Password of %s: ", name);
          return typed == null ? "" : new String(typed);
        });
  }

  @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal().
  private static Secret read(@Nullable Path file, Function<Console, String> prompt) {
    Console console = System.console();
    String password;
    if (file != null) {
      password = Secret.read(file).reveal();
    } else {
      password = console == null ? firstLine() : prompt.apply(console);
    }
    if (password.isEmpty()) {
      throw new SetupException(
          "The password is empty; type it, pipe it in, or give --password-file.");
    }
    return Secret.password(password);
  }

  private static String ask(Console console) {
    char[] first = console.readPassword("Password: ");
    if (first == null) {
      return "";
    }
    if (!Arrays.equals(first, console.readPassword("Again: "))) {
      throw new SetupException("The two passwords differ.");
    }
    return new String(first);
  }

  private static String firstLine() {
    try {
      String line =
          new BufferedReader(new InputStreamReader(System.in, UTF_8.newDecoder())).readLine();
      return line == null ? "" : line.replaceFirst("^\uFEFF", "");
    } catch (IOException e) {
      throw new SetupException("Cannot read a password in UTF-8 from standard input.", e);
    }
  }
}
