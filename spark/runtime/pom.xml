<?xml version="1.0" encoding="UTF-8"?>
<!-- Spark's jars alone, with none of Weft's libraries to displace them. See ./install. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.weftfst</groupId>
  <artifactId>spark-runtime</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_${scala}</artifactId>
      <version>${spark}</version>
    </dependency>
  </dependencies>
</project>
