<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.monochord</groupId>
    <artifactId>monochord</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>monochord-testkit</artifactId>
  <description>Helpers for the tests of every module.</description>

  <dependencies>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
    </dependency>
  </dependencies>
</project>
