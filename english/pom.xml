<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.weftfst</groupId>
    <artifactId>weft</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>english</artifactId>
  <description>A ready-made corrector of English, with its data</description>

  <dependencies>
    <dependency>
      <groupId>org.weftfst</groupId>
      <artifactId>edit-models</artifactId>
    </dependency>
    <dependency>
      <groupId>org.weftfst</groupId>
      <artifactId>test-support</artifactId>
    </dependency>
  </dependencies>
</project>
