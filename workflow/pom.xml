<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.monochord</groupId>
    <artifactId>monochord</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>monochord-workflow</artifactId>
  <description>The lab's steps, the same for every instrument and recipe.</description>

  <dependencies>
    <dependency>
      <groupId>org.monochord</groupId>
      <artifactId>monochord-training</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.monochord</groupId>
      <artifactId>monochord-acquisition</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.monochord</groupId>
      <artifactId>monochord-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
