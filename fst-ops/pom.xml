<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.weftfst</groupId>
    <artifactId>weft</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>fst-ops</artifactId>
  <description>Algorithms on any machine, and lexicon acceptors</description>

  <dependencies>
    <dependency>
      <groupId>org.weftfst</groupId>
      <artifactId>fst-core</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.1.0</version>
    </dependency>
    <dependency>
      <groupId>org.weftfst</groupId>
      <artifactId>test-support</artifactId>
    </dependency>
  </dependencies>
</project>
