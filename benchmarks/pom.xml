<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.specwatch</groupId>
    <artifactId>specwatch-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>specwatch-benchmarks</artifactId>
  <description>Speed benchmarks and the simulation studies behind the figures in the docs.</description>

  <properties>
    <!-- What -Pstudy runs: -Dmain=CLASS -Dargs="..." -Dstudy.jvm="...". -->
    <main>io.specwatch.validation.Validation</main>
    <args></args>
    <study.jvm>-XX:+UseSerialGC</study.jvm>
    <!-- The phase in which it runs; the profiles below set a real one. -->
    <study.phase>none</study.phase>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.specwatch</groupId>
      <artifactId>specwatch-stats</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.specwatch</groupId>
      <artifactId>specwatch-app</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- Appended, so that the linter's processors stay when the lint profile is on. -->
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>study</id>
            <phase>${study.phase}</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <workingDirectory>${maven.multiModuleProjectDirectory}</workingDirectory>
              <commandlineArgs>${study.jvm} --add-modules jdk.incubator.vector "-Dspecwatch.shared=${specwatch.shared}" -classpath %classpath ${main} ${args}</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Runs any main class of this module in its own JVM, from the repository's root. -->
      <id>study</id>
      <properties>
        <study.phase>verify</study.phase>
      </properties>
    </profile>
    <profile>
      <!-- Reruns the papers' tables and writes docs/validation.md. -->
      <id>validation</id>
      <properties>
        <study.phase>verify</study.phase>
      </properties>
    </profile>
  </profiles>
</project>
