package org.mcvideo.xdms.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The package table of docs/architecture.md. */
class ArchitectureTest {
  private static final String BASE = "org.mcvideo.xdms.";
  private static final List<String> TOP_DOWN =
      List.of(
          "cli",
          "bulk",
          "http",
          "sip",
          "auth",
          "document",
          "profile",
          "usage",
          "store",
          "xcap",
          "xml",
          "tls",
          "config",
          "thread");
  private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

  @Test
  void importsPointDownTheTable() {
    assertThat(CLASSES)
        .allMatch(type -> TOP_DOWN.contains(type.getPackageName().substring(BASE.length())));
    for (int row = 1; row < TOP_DOWN.size(); row++) {
      noClasses()
          .that()
          .resideInAPackage(BASE + TOP_DOWN.get(row))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              TOP_DOWN.subList(0, row).stream().map(name -> BASE + name).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void httpAndSipDoNotKnowEachOther() {
    noClasses()
        .that()
        .resideInAPackage(BASE + "http")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(BASE + "sip")
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "picocli,cli",
    "ch.qos.logback,cli",
    "org.apache.commons.csv,bulk",
    "com.samskivert,bulk",
    "org.eclipse.jetty,http",
    "jakarta.servlet,http",
    "javax.sip,sip",
    "gov.nist,sip",
    "com.nimbusds,auth",
    "java.sql,store",
    "org.sqlite,store",
    "org.postgresql,store",
    "com.zaxxer,store",
    "org.flywaydb,store",
    "org.apache.xerces,xml",
    "net.sf.saxon,xml",
    "com.fasterxml.jackson.dataformat,config"
  })
  void eachLibraryStaysInItsPackage(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackage(BASE + home)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library + "..")
        .check(CLASSES);
  }
}
