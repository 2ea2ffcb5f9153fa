<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.weftfst</groupId>
    <artifactId>weft</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>fst-core</artifactId>
  <description>Semirings, symbols, machines, file formats and drawing</description>

  <dependencies>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
      <version>8.5.18</version>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
      <version>33.8.0-jre</version>
    </dependency>
    <dependency>
      <groupId>guru.nidi</groupId>
      <artifactId>graphviz-java</artifactId>
      <version>0.18.1</version>
      <!-- Only the engine that runs an installed dot is used. Users must inherit neither
           JavaScript engines nor bridges that would reroute their logging. -->
      <exclusions>
        <exclusion>
          <groupId>org.webjars.npm</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>net.arnx</groupId>
          <artifactId>nashorn-promise</artifactId>
        </exclusion>
        <exclusion>
          <groupId>guru.nidi.com.eclipsesource.j2v8</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>guru.nidi.com.kitfox</groupId>
          <artifactId>svgSalamander</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.slf4j</groupId>
          <artifactId>jcl-over-slf4j</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.slf4j</groupId>
          <artifactId>jul-to-slf4j</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.google.code.findbugs</groupId>
          <artifactId>jsr305</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>1.7.30</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.weftfst</groupId>
      <artifactId>test-support</artifactId>
    </dependency>
  </dependencies>
</project>
