<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.monochord</groupId>
    <artifactId>monochord</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>monochord-acquisition</artifactId>
  <description>Audio input, serial and MIDI rigs, recording plans and the simulated rigs.</description>

  <dependencies>
    <dependency>
      <groupId>org.monochord</groupId>
      <artifactId>monochord-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fazecast</groupId>
      <artifactId>jSerialComm</artifactId>
      <version>2.11.4</version>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>5.19.1</version>
    </dependency>
    <dependency>
      <groupId>org.monochord</groupId>
      <artifactId>monochord-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
