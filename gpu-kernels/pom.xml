<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mvd265</groupId>
    <artifactId>mvd265</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>gpu-kernels</artifactId>
  <description>The analysis kernels in OpenCL</description>

  <dependencies>
    <dependency>
      <groupId>org.mvd265</groupId>
      <artifactId>core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jocl</groupId>
      <artifactId>jocl</artifactId>
      <version>2.0.6</version>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>5.18.1</version>
    </dependency>
  </dependencies>
</project>
