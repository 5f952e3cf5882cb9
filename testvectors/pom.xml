<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mvd265</groupId>
    <artifactId>mvd265</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>testvectors</artifactId>
  <description>A procedural scene with exact depth and cameras</description>

  <dependencies>
    <dependency>
      <groupId>org.mvd265</groupId>
      <artifactId>core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
