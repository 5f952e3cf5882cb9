<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mvd265</groupId>
    <artifactId>mvd265</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>host</artifactId>
  <description>The encoder: pictures in, access units out</description>

  <dependencies>
    <dependency>
      <groupId>org.mvd265</groupId>
      <artifactId>core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.mvd265</groupId>
      <artifactId>gpu-kernels</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.mvd265</groupId>
      <artifactId>testvectors</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
