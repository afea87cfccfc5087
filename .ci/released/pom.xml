<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.monochord</groupId>
  <artifactId>monochord-release-check</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <description>Fetches the tool that compares today's classes with the released ones.</description>

  <dependencies>
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId>
      <artifactId>japicmp</artifactId>
      <version>0.27.0</version>
    </dependency>
  </dependencies>
</project>
