<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.monochord</groupId>
    <artifactId>monochord</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>monochord-models</artifactId>
  <description>The string and the piano: parameters, rendering and the model file.</description>

  <dependencies>
    <dependency>
      <groupId>org.monochord</groupId>
      <artifactId>monochord-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <version>4.1</version>
    </dependency>
    <dependency>
      <groupId>org.monochord</groupId>
      <artifactId>monochord-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
