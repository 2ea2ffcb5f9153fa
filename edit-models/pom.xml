<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.weftfst</groupId>
    <artifactId>weft</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>edit-models</artifactId>
  <description>String edit models: training, decoding and model files</description>

  <dependencies>
    <dependency>
      <groupId>org.weftfst</groupId>
      <artifactId>fst-ops</artifactId>
    </dependency>
    <dependency>
      <groupId>org.weftfst</groupId>
      <artifactId>test-support</artifactId>
    </dependency>
    <!-- Only the tests use ICU, to check Weft's Unicode rules. -->
    <dependency>
      <groupId>com.ibm.icu</groupId>
      <artifactId>icu4j</artifactId>
      <version>77.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
